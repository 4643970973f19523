declare namespace App {
  interface Locals {
    frame: import('../publish/pages/views.ts').Frame;
    view: import('../publish/pages/views.ts').View;
  }
}
