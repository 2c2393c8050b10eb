/** The choices of `--method`, in the order in which `uq evaluate` lists them. */
export const METHODS = ['ecp', 'lac', 'aps', 'raps', 'saps', 'margin', 'topk', 'auto', 'base'] as const;
