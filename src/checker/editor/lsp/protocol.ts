// The libraries of the protocol. The build bundles this one module, so none has to be installed.
export { createMessageConnection, ResponseError } from 'vscode-jsonrpc/node';
export { TextDocument } from 'vscode-languageserver-textdocument';
export { URI } from 'vscode-uri';
