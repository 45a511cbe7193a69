import { Help, type Argument, type Command, type Option } from 'commander';
import { makeProgram } from '../../src-main/hosts/cli/program.ts';

/** An option or argument that this many commands have, in the same words, is described once. */
const SHARED_BY = 3;

const wording = (term: Option | Argument): string => `${term.name()} ${term.description}`;
const optionsOf = (command: Command): Option[] => command.options.filter(({ hidden }) => !hidden);
const has = (command: Command, option: Option): boolean =>
  optionsOf(command).some((own) => wording(own) === wording(option));

/** One of each that enough commands have. */
function sharedAmong<Term extends Option | Argument>(all: Term[]): Term[] {
  return all.filter((term) => {
    const alike = all.filter((other) => wording(other) === wording(term));
    return alike.length >= SHARED_BY && alike[0] === term;
  });
}

/** What `--help` prints, less the options and arguments that are left out. */
export function helpOf(command: Command, leftOut: (Option | Argument)[] = []): string {
  const isShown = (term: Option | Argument): boolean =>
    !leftOut.some((other) => wording(other) === wording(term));
  let text = '';
  command.configureHelp({
    visibleOptions: () => optionsOf(command).filter(isShown),
    visibleArguments: () => command.registeredArguments.filter(isShown),
  });
  command.configureOutput({ writeOut: (part) => (text += part), getOutHelpWidth: () => 110 });
  command.outputHelp();
  return text;
}

const listOf = (options: Option[]): string =>
  options
    .map((option) => `- \`${option.flags}\`: ${new Help().optionDescription(option)}`)
    .join('\n');

/** docs/commands.md: every command's help, which comes from the parameter tables. */
export function commandReference(): string {
  const { commands } = makeProgram();
  const options = sharedAmong(commands.flatMap(optionsOf));
  const inputs = sharedAmong(commands.flatMap((command) => command.registeredArguments));
  const writers = commands.filter((command) => command.options.some((o) => o.long === '--format'));
  const ofWriters = options.filter((option) => writers.every((command) => has(command, option)));

  function sectionOf(command: Command): string {
    const writes = writers.includes(command);
    const also = options
      .filter((option) => has(command, option) && !(writes && ofWriters.includes(option)))
      .map(({ long }) => `\`${long}\``);
    if (writes) also.unshift('the [sound options](#sound-options)');
    const [help] = helpOf(command, [...options, ...inputs]).split('\nExamples:');
    const section = `## ${command.name()}\n\n\`\`\`text\n${help.trim()}\n\`\`\``;
    return also.length > 0 ? `${section}\n\nIt also takes ${also.join(', ')}.` : section;
  }

  const parts = [
    '# Command reference',
    '`stillroom COMMAND --help` gives the same, with examples. [Batches and scripts](batch.md) has the rules that all commands follow. `npm run docs` writes this page.',
    '## Sound options',
    'Every command that writes sound takes these.',
    listOf(ofWriters),
    '## Other shared arguments and options',
    [
      ...inputs.map((input) => `- \`<${input.name()}...>\`: ${input.description}`),
      listOf(options.filter((option) => !ofWriters.includes(option))),
    ].join('\n'),
    ...commands.map(sectionOf),
  ];
  return `${parts.join('\n\n')}\n`;
}
