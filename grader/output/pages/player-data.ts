import type { PackedRecording } from "../../../heap/core/packed.js";

/** What a page hands to the script of one step-through. */
export interface PlayerData {
  packed: PackedRecording;
  /** By the block's id. */
  letters: Record<number, string>;
  /** The step to show first, and whether the mistake is on it. */
  opening: number;
  isWrongThere: boolean;
}
