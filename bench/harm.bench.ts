// The worst that default settings do to every clean file of the corpus, and to mixtures of them.
import { runOnCorpus } from './python.ts';

runOnCorpus('harm.py');
