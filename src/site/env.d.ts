declare namespace App {
  interface Locals {
    frame: import('./views.ts').Frame;
    view: import('./views.ts').View;
  }
}
