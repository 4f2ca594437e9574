export const PRESETS = [
  {
    title: "Road traffic",
    text: "Vehicles and people, from points that are already free of the ground and the buildings.",
    config: { algorithm: "fit", objects: "many", kinds: "road", nodes: [{ id: "sensor", noise: 0.01 }] },
  },
  {
    title: "A lidar by the road",
    text: "The same from raw frames. It learns the ground and the background by itself.",
    config: {
      algorithm: "fit",
      objects: "many",
      kinds: "road",
      nodes: [{ id: "lidar", type: "lidar", position: [0, 0, 5] }],
    },
  },
  {
    title: "People indoors",
    text: "People on foot, from the raw scans of a 2-D laser.",
    config: {
      algorithm: "fit",
      objects: "many",
      kinds: "people",
      nodes: [{ id: "laser", type: "laser", position: [0, 0] }],
    },
  },
  {
    title: "Ships in a harbour",
    text: "Many ships in clutter, from two radars on the shore.",
    config: {
      algorithm: "fit",
      shape: "ellipse",
      objects: "many",
      nodes: [
        { id: "north", position: [0, 900], noise: 25 },
        { id: "south", position: [0, -900], noise: 25 },
      ],
      motion: { processNoise: { acceleration: 0.01, extent: [1e-4, 1e-4, 1e-4] } },
      start: { semiAxes: [50, 10], maxSpeed: 12 },
    },
  },
  {
    title: "One object alone",
    text: "Every detection belongs to the one object, so two would be taken for one.",
    config: { algorithm: "fit", shape: "ellipse", objects: "one", nodes: [{ id: "sensor", noise: 0.1 }] },
  },
  {
    title: "A network with no centre",
    text: "Two radars and a mast agree on one ship by consensus.",
    config: {
      algorithm: "cm",
      shape: "ellipse",
      objects: "one",
      nodes: [
        { id: "north", position: [3000, 1500], noise: [200, 8] },
        { id: "mast", position: [4000, -1000], role: "communication" },
        { id: "south", position: [2500, -5000], noise: [200, 8] },
      ],
      links: [
        ["north", "mast"],
        ["mast", "south"],
      ],
      consensus: { iterations: 6 },
      motion: { processNoise: { interval: 10, kinematics: [100, 100, 1, 1], extent: [0.05, 1, 1] } },
    },
  },
];
