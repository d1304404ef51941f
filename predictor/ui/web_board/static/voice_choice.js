// Which of a device's voices speaks.

// Apple's identifiers stay the same where its names are translated or changed.
const NOVELTIES = [
  ...["Albert", "BadNews", "Bahh", "Bells", "Boing", "Bubbles", "Cellos", "Deranged"],
  ...["GoodNews", "Hysterical", "Organ", "Princess", "Trinoids", "Whisper", "Zarvox"],
].map((name) => `com.apple.speech.synthesis.voice.${name}`);
const ROBOTIC = /com\.apple\.(eloquence\.|speech\.synthesis\.voice\.(Fred|Junior|Kathy|Ralph)$)/;

/** What `device_voice` stores. Apple gives one name to voices in many languages. */
export const idOf = (voice) => voice.voiceURI || voice.name;

const normalized = (tag) => tag.toLowerCase().replaceAll("_", "-"); // Android writes en_GB.
const languageOf = (tag) => normalized(tag).split("-")[0];

/** The voices, the fittest for the board's language first. */
export function rankVoices(voices, { alphabet }) {
  const language = alphabet ? languageOf(navigator.language) : "en";
  const hasDefault = !voices.every((voice) => voice.default); // WebKit marks them all.
  const merits = [
    (voice) => languageOf(voice.lang) === language,
    (voice) => hasDefault && Boolean(voice.default),
    (voice) => !NOVELTIES.some((id) => idOf(voice).endsWith(id)),
    (voice) => !ROBOTIC.test(idOf(voice)),
    (voice) => normalized(voice.lang) === normalized(navigator.language),
  ];
  return [...voices].sort((one, other) => {
    const deciding = merits.find((merit) => merit(one) !== merit(other));
    return deciding ? deciding(other) - deciding(one) : 0;
  });
}

/** The voice that `device_voice` gives, by its id or else by its name, if the device has it. */
export function namedVoice(voices, settings) {
  const ranked = rankVoices(voices, settings);
  const byId = ranked.find((voice) => idOf(voice) === settings.device_voice);
  return byId ?? ranked.find((voice) => voice.name === settings.device_voice);
}

export function chooseVoice(voices, settings) {
  return namedVoice(voices, settings) ?? rankVoices(voices, settings)[0];
}
