// Imported first, since other scripts fail obscurely on an older Node.
const [major, minor] = process.versions.node.split(".").map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  process.stderr.write(`Dripline needs Node 20.19 or later, but this is ${process.version}.\n`);
  process.exit(1);
}
