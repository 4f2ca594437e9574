/** @type {Record<string, { name: string, distributed: boolean }>} The last two are for studies only. */
export const ALGORITHMS = {
  ceot: { name: "Centralized", distributed: false },
  ci: { name: "Consensus on information", distributed: true },
  cm: { name: "Consensus on measurements", distributed: true },
  fit: { name: "Whole-scan fit", distributed: false },
  relay: { name: "Relayed whole-scan fit", distributed: true },
  "ceot-rm": { name: "Random-matrix baseline", distributed: false },
  deot: { name: "Diffusion baseline", distributed: true },
};
