// Plays every .inp file in a folder to its end in EPANET, and writes the worst that it saw beside each as .json.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CountType, InitHydOption, NodeProperty, NodeType, Project, Workspace } from "epanet-js";

const SecondsPerDay = 86400;
// A failing file can chatter in steps of a second. A sound one takes at most one for each minute.
const MostSteps = 5000;
const folder = process.argv[2];
const workspace = new Workspace();
await workspace.loadModule();

for (const name of readdirSync(folder).filter((file) => file.endsWith(".inp"))) {
  const found = { complaints: [], hours: 0, villages: {}, tanks: {} };
  console.warn = (message) => found.complaints.push(message);
  workspace.writeFile("day.inp", readFileSync(join(folder, name)));
  const project = new Project(workspace);
  try {
    project.open("day.inp", "day.rpt", "day.out");
    play(project, found);
  } catch (error) {
    found.complaints.push(error.message);
  }
  project.close();
  found.complaints.push(...workspace.readFile("day.rpt").split("\n").filter((line) => /Error \d+|WARNING/.test(line)));
  writeFileSync(join(folder, name + ".json"), JSON.stringify(found));
}

function play(project, found) {
  const nodes = Array.from({ length: project.getCount(CountType.NodeCount) }, (_, index) => index + 1);
  const tanks = nodes.filter((node) => project.getNodeType(node) === NodeType.Tank);
  const villages = nodes.filter(
    (node) => project.getNodeType(node) === NodeType.Junction && project.getNodeValue(node, NodeProperty.BaseDemand) > 0,
  );
  project.openH();
  project.initH(InitHydOption.NoSave);
  let step;
  let steps = 0;
  do {
    const seconds = project.runH();
    for (const node of tanks) {
      const volumeL = 1000 * project.getNodeValue(node, NodeProperty.TankVolume);
      const tank = (found.tanks[project.getNodeId(node)] ??= { leastL: volumeL, mostL: volumeL, atMidnightsL: [] });
      tank.leastL = Math.min(tank.leastL, volumeL);
      tank.mostL = Math.max(tank.mostL, volumeL);
      if (seconds % SecondsPerDay === 0) {
        tank.atMidnightsL.push(volumeL);
      }
    }
    const drawing = villages
      .map((node) => ({
        id: project.getNodeId(node),
        flow: project.getNodeValue(node, NodeProperty.Demand),
        pressure: project.getNodeValue(node, NodeProperty.Pressure),
      }))
      .filter((village) => village.flow > 0);
    step = project.nextH();
    for (const { id, flow, pressure } of drawing) {
      const village = (found.villages[id] ??= { leastPressureM: pressure, drawnL: 0, firstHour: seconds / 3600 });
      village.leastPressureM = Math.min(village.leastPressureM, pressure);
      village.drawnL += flow * step;
    }
    found.hours = seconds / 3600;
  } while (step > 0 && ++steps < MostSteps);
  project.closeH();
}
