// The script of a page that has step-throughs.
import { mountPlayers } from "./players.js";

mountPlayers(document);
