// Checks YAML files against the schemas of Kubernetes, the Gateway API and the Prometheus Operator.
// Prints {resources, errors} as JSON.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

const PACKAGES = {
  "gateway.networking.k8s.io": "@kubernetes-models/gateway-api",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

async function modelOf({ apiVersion, kind }) {
  const models = PACKAGES[apiVersion.split("/")[0]] ?? "kubernetes-models";
  return (await import(`${models}/${apiVersion}/${kind}`))[kind];
}

function failure(Model, resource) {
  try {
    new Model(resource).validate();
    return null;
  } catch (error) {
    return error.message;
  }
}

// The schemas let unknown fields pass. A field is unknown if it may hold a value of no JSON type.
function* unknownFields(accepted, node, path) {
  for (const [key, value] of Object.entries(node)) {
    node[key] = Symbol();
    const unknown = accepted();
    node[key] = value;
    if (unknown) {
      yield `${path}/${key} is unknown`;
    } else if (value !== null && typeof value === "object") {
      yield* unknownFields(accepted, value, `${path}/${key}`);
    }
  }
}

const resources = [];
const errors = [];
for (const file of process.argv.slice(2)) {
  for (const document of parseAllDocuments(readFileSync(file, "utf8"), { version: "1.1" })) {
    const resource = document.toJS();
    const Model = await modelOf(resource);
    const invalid = failure(Model, resource);
    const found = invalid ? [invalid] : unknownFields(() => !failure(Model, resource), resource, "");
    for (const message of [...document.errors, ...found]) {
      errors.push(`${file}: ${resource.kind}: ${message}`);
    }
    resources.push(resource);
  }
}
console.log(JSON.stringify({ resources, errors }));
