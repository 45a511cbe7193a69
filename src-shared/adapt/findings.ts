export interface BeforeAndAfter<Value = number> {
  before: Value;
  after: Value;
}

/** Berger, Badeau and Essid's measures over a range of bands, wherever the music is not silent. */
export interface AdaptFigures {
  /** The mean dB by which noise stands over the music's threshold, hidden noise counting 0 (eq. 3). */
  exposedDb: BeforeAndAfter;
  /** The mean noise-to-mask ratio of the cells in which noise was exposed before (eq. 7). */
  nmrDb: BeforeAndAfter;
  /** The share of cells of time and band in which noise is over the threshold. */
  heardShare: BeforeAndAfter;
  /** The mean distance of each frame's A-weighted level from what it was (eq. 8). */
  levelChangeDb: number;
}

/** Low is up to 0.9 kHz, middle up to 3.2 kHz, high up to 15.4 kHz: eight bands each. */
export const FIGURE_RANGES = ['total', 'low', 'middle', 'high'] as const;
export type FigureRange = (typeof FIGURE_RANGES)[number];

/** Means over time in each of 24 Bark bands. Levels are in dB of full scale, at the ear. */
export interface AdaptBands {
  /** One more than there are bands. */
  edgesHz: number[];
  noiseDb: number[];
  thresholdDb: BeforeAndAfter<number[]>;
  /** What happened to the music's power. */
  gainDb: number[];
}

/** The same over time, as [column][band], in whole dB. Columns are of equal length. */
export interface AdaptMap {
  startSeconds: number;
  columnSeconds: number;
  exposedDb: BeforeAndAfter<number[][]>;
  gainDb: number[][];
}

export interface AdaptFindings {
  figures: Record<FigureRange, AdaptFigures>;
  bands: AdaptBands;
  map: AdaptMap;
  /** How much more headroom would keep the peaks under full scale. */
  limitedDb: number;
  /** What the noise was multiplied by to put it at its level against the music. */
  noiseGainDb: number;
}
