// An arg that is named like an attribute of the story's tag is set on that tag, and described by the manifest.
import manifest from '../custom-elements.json';

const elements = manifest.modules.flatMap(({ declarations }) => declarations);

/** The words that are offered for an attribute that takes several, beside those that a story starts with. */
const WORDS = {
  buttons: 'ok yes no cancel close',
  'disabled-days': 'mon tue wed thu fri sat sun',
  'footer-buttons': 'export export-xlsx',
  'header-buttons': 'export export-xlsx',
  operations: 'edit',
  queries: 'sort filter search group',
  'row-buttons': 'delete',
};

function findAttribute(tag, name) {
  return elements.find(({ tagName }) => tagName === tag)?.attributes.find((each) => each.name === name);
}

function controlOf(attribute, value) {
  if (Array.isArray(value)) {
    return {
      control: { type: 'inline-check' },
      options: [...new Set([...value, ...WORDS[attribute.name].split(' ')])],
    };
  }
  const options = attribute?.type.text.match(/(?<=')\w+(?=')/g);
  if (!options) return { control: { type: typeof value === 'string' ? 'text' : typeof value } };
  // The blank choice leaves the attribute out.
  return {
    control: { type: 'inline-radio', labels: { '': 'default' } },
    options: value === '' || options.length === 1 ? ['', ...options] : options,
  };
}

/** Gives each arg that is an attribute its description and its choices. A story's own `argTypes` win. */
export function describeControls({ argTypes, initialArgs, parameters }) {
  const described = Object.entries(initialArgs).map(([name, value]) => {
    const attribute = findAttribute(parameters.tag, name);
    const control = controlOf(attribute, value);
    return [name, { name, description: attribute?.description, ...control, ...argTypes[name] }];
  });
  return { ...argTypes, ...Object.fromEntries(described) };
}

/** The attributes that the controls ask for, as pairs. One that is off or blank is left out. */
export function attributesOf({ args, initialArgs, parameters: { tag } }) {
  // An empty list of words means none, so it is written once the user has emptied it.
  const isBlank = (name, value) =>
    [undefined, null, false, ''].includes(value) || (value.length === 0 && initialArgs[name].length === 0);
  return Object.entries(args)
    .filter(([name, value]) => findAttribute(tag, name) && !isBlank(name, value))
    .map(([name, value]) => [name, value === true ? '' : [value].flat().join(' ')]);
}
