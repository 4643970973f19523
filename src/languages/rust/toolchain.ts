/** The variables by which rustup chooses a toolchain, and the compiler finds its linker and the system's libraries. */
export const TOOLCHAIN =
  /^(?:RUSTUP_\w+|CARGO_HOME|RUSTC_BOOTSTRAP|RUST_MIN_STACK|LIBRARY_PATH|SDKROOT|DEVELOPER_DIR|MACOSX_DEPLOYMENT_TARGET|NIX_\w+|LIB|INCLUDE|V[CS]\w*(?:DIR|VER|VERSION)|VSCMD_\w+|WINDOWSSDK\w+)$/i;
