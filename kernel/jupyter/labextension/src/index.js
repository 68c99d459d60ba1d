// The JupyterLab plugin: it registers the language for notebooks, consoles and .dds files.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { IEditorServices } from '@jupyterlab/codeeditor';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { PageConfig, URLExt } from '@jupyterlab/coreutils';
import { textEditorIcon } from '@jupyterlab/ui-components';

import { parser } from './parser.js';

const NAME = 'dds';
const MIME = 'text/x-dds';

// The words lie beside the bundle, so that a new built-in needs no new build.
async function load() {
  const url = URLExt.join(PageConfig.getOption('fullLabextensionsUrl'), 'dds-kernel', 'words.json');
  const response = await fetch(url, { cache: 'no-cache' });
  if (!response.ok) {
    throw new Error(`cannot load the words of dds from ${url}: status ${response.status}`);
  }
  return new LanguageSupport(StreamLanguage.define(parser(await response.json())));
}

// The kernel asks for Python's colours, which every front end has, and saved notebooks repeat
// that. JupyterLab looks no further than this request, so the language's name must come first.
function preferName(mimeTypes) {
  const byRequest = mimeTypes.getMimeTypeByLanguage.bind(mimeTypes);
  mimeTypes.getMimeTypeByLanguage = info => (info.name === NAME ? MIME : byRequest(info));
}

export default {
  id: 'dds-kernel:language',
  description: 'Colours the language dds.',
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorServices],
  activate(app, languages, editors) {
    languages.addLanguage({ name: NAME, mime: MIME, extensions: [NAME], load });
    preferName(editors.mimeTypeService);
    app.docRegistry.addFileType({
      name: NAME,
      displayName: 'dds script',
      extensions: ['.dds'],
      mimeTypes: [MIME],
      icon: textEditorIcon
    });
  }
};
