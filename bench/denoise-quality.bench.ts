// Quality of both denoisers beside ffmpeg, SoX, noisereduce and RNNoise. The peers and the speech
// measures are Python packages, so the comparison itself is in Python.
import { runOnCorpus } from './python.ts';

runOnCorpus('denoise_quality.py');
