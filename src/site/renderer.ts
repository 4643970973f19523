import { createApp } from 'astro/app/entrypoint';
import type { RenderPage } from '../publish/pages/views.ts';

const app = createApp({ streaming: false });

export const renderPage: RenderPage = async (frame, view) => {
  const response = await app.render(new Request(`http://localhost/${view.route}`), { locals: { frame, view } });
  if (!response.ok) throw new Error(`Astro could not render ${frame.path}`);
  return new Uint8Array(await response.arrayBuffer());
};
