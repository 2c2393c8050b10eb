export { fitTemperature } from './fit-temperature.ts';
