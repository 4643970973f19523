declare namespace App {
  interface Locals {
    frame: import('../publish/pages/views.ts').Frame;
  }
}
