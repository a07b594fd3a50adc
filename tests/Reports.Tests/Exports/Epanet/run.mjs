// Runs every .inp file in a folder through EPANET, and writes what it found beside each as .json.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CountType, LinkProperty, NodeProperty, Project, Workspace } from "epanet-js";

const folder = process.argv[2];
const workspace = new Workspace();
await workspace.loadModule();

for (const name of readdirSync(folder).filter((file) => file.endsWith(".inp"))) {
  const found = { errors: [], warnings: [], nodes: {}, flows: {} };
  console.warn = (message) => found.warnings.push(message);
  workspace.writeFile("design.inp", readFileSync(join(folder, name)));
  const project = new Project(workspace);
  try {
    project.open("design.inp", "design.rpt", "design.out");
    project.solveH();
    for (let node = 1; node <= project.getCount(CountType.NodeCount); node++) {
      found.nodes[project.getNodeId(node)] = { pressure: project.getNodeValue(node, NodeProperty.Pressure), head: project.getNodeValue(node, NodeProperty.Head), ...project.getCoordinates(node) };
    }
    for (let link = 1; link <= project.getCount(CountType.LinkCount); link++) {
      found.flows[project.getLinkId(link)] = project.getLinkValue(link, LinkProperty.Flow);
    }
  } catch (error) {
    found.errors.push(error.message);
  }
  project.close();
  found.errors.push(...workspace.readFile("design.rpt").split("\n").filter((line) => /Error \d+/.test(line)));
  writeFileSync(join(folder, name + ".json"), JSON.stringify(found));
}
