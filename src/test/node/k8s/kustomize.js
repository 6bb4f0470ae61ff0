// Builds a kustomization and prints it as YAML, for machines with no kubectl. It knows only what the
// production overlay uses, refuses anything else, and adds no hash to a generated name.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse, parseAllDocuments } from "yaml";

const YAML = { version: "1.1" };
const read = (...path) => readFileSync(join(...path), "utf8");
const pair = (text) => text.match(/^([^=]+)=(.*)$/).slice(1);

function refuse(rest) {
  if (Object.keys(rest).length > 0) {
    throw new Error(`kustomize.js does not know ${Object.keys(rest)}`);
  }
}

function configMap(folder, { name, envs = [], files = [], options = {}, ...rest }) {
  const { labels, disableNameSuffixHash, ...otherOptions } = options;
  refuse({ ...rest, ...otherOptions });
  const lines = envs.flatMap((file) => read(folder, file).split("\n"));
  const data = Object.fromEntries([
    ...lines.filter((line) => line !== "" && !line.startsWith("#")).map(pair),
    ...files.map(pair).map(([key, file]) => [key, read(folder, file)]),
  ]);
  return { apiVersion: "v1", kind: "ConfigMap", metadata: { name, labels }, data };
}

function rename(resources, { name, newName, ...rest }) {
  refuse(rest);
  for (const container of resources.flatMap((resource) => resource.spec?.template?.spec.containers ?? [])) {
    if (container.image.split(":")[0] === name) {
      container.image = newName + container.image.slice(name.length);
    }
  }
}

function build(path) {
  if (!statSync(path).isDirectory()) {
    return parseAllDocuments(read(path), YAML).map((document) => document.toJS());
  }
  const { apiVersion, kind, namespace, resources = [], components = [], configMapGenerator = [], images = [], ...rest } =
    parse(read(path, "kustomization.yaml"), YAML);
  refuse(rest);
  const built = [
    ...[...resources, ...components].flatMap((entry) => build(join(path, entry))),
    ...configMapGenerator.map((generator) => configMap(path, generator)),
  ];
  images.forEach((image) => rename(built, image));
  for (const { metadata } of built) {
    metadata.namespace = namespace ?? metadata.namespace;
  }
  return built;
}

for (const resource of build(process.argv[2])) {
  console.log(`---\n${JSON.stringify(resource)}`);
}
