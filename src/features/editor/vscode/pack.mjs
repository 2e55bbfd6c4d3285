// Builds the VS Code extension as dist/makeplus.vsix, or as the file that is named.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { zipSync } from 'fflate';

const here = path.dirname(fileURLToPath(import.meta.url));
const root = path.join(here, '../../../..');
const output = path.resolve(process.argv[2] ?? path.join(root, 'dist/makeplus.vsix'));
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const { version } = JSON.parse(read(root, 'package.json'));
const manifest = { ...JSON.parse(read(here, 'manifest.json')), version };

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: [path.join(here, 'extension.ts')],
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  minify: true,
  write: false,
  metafile: true,
});

/** The licence of each library that went in. */
function notices() {
  const folders = Object.keys(metafile.inputs).flatMap(
    (name) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(name) ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const file = fs.readdirSync(path.join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${JSON.parse(read(root, folder, 'package.json')).name}\n\n${read(root, folder, file)}`;
  });
}

const files = {
  '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>
`,
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/extension.js': outputFiles[0].text,
  'extension/LICENSE.txt': [read(root, 'LICENSE'), ...notices()].join('\n\n'),
};

// A fixed time, so that the same source gives the same file.
const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
fs.mkdirSync(path.dirname(output), { recursive: true });
fs.writeFileSync(output, zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) }));
console.log(path.relative('.', output));
