/** The page's own addresses. */
export const routes = {
  home: "#/",
  create: "#/new",
  proposal: "#/file",
  studies: "#/studies",
  /** @param {string} id */
  tracker: (id) => `#/trackers/${encodeURIComponent(id)}`,
  /** @param {string} id */
  configuration: (id) => `#/trackers/${encodeURIComponent(id)}/configuration`,
  /** @param {string} id */
  study: (id) => `#/studies/${encodeURIComponent(id)}`,
};
