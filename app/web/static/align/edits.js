// A text and the changes to it that are not saved yet. They outlive a reload of the page.

function keyOf({ sentence, word, morpheme, field, index }) {
  return JSON.stringify([sentence, word, morpheme, field, index ?? 0]);
}

/**
 * A place is a sentence's id, perhaps with the number of a word and of a morpheme.
 * A slot adds a `field`, and an `index` for a field with several values.
 * A change adds the new `value`, what it `was`, and the saved `form` of its word or morpheme.
 */
export class Edits {
  constructor(home) {
    this.storage = `glossbase:${home}`;
    const kept = JSON.parse(localStorage.getItem(this.storage)) ?? { changes: [] };
    this.version = kept.version;
    this.changes = new Map(kept.changes.map((change) => [keyOf(change), change]));
    this.history = [];
  }

  /** Takes the saved text, and returns the changes that no longer fit it. */
  rebase({ version, sentences }) {
    this.version = version;
    this.sentences = sentences;
    this.byId = new Map(sentences.map((sentence) => [sentence.id, sentence]));
    const clashes = [...this.changes.values()].filter((change) => !this.fits(change));
    for (const change of clashes) {
      if (!this.unit(change)) this.changes.delete(keyOf(change));
    }
    for (const change of this.changes.values()) {
      change.was = this.saved(change);
      change.form = this.formAt(change);
    }
    this.keep();
    return clashes;
  }

  /** A change fits if its unit is still the same, and nobody has saved another value there. */
  fits(change) {
    const saved = this.saved(change);
    const valueFits = saved === change.was || saved === change.value;
    return valueFits && this.formAt(change) === change.form;
  }

  unit({ sentence, word, morpheme }) {
    let unit = this.byId.get(sentence);
    if (word != null) unit = unit?.words[word];
    if (morpheme != null) unit = unit?.morphemes[morpheme];
    return unit;
  }

  /** Words and morphemes have no ids, so their form shows whether a place holds the same one. */
  formAt(place) {
    return place.word == null ? null : this.saved({ ...place, field: "form", index: 0 });
  }

  saved(slot) {
    const unit = this.unit(slot);
    if (slot.field === "start" || slot.field === "end") return unit?.[slot.field] ?? null;
    const values = unit?.values.filter(({ kind }) => kind === slot.field) ?? [];
    return values[slot.index ?? 0]?.value ?? null;
  }

  get(place, field, index) {
    const slot = { ...place, field, index };
    const change = this.changes.size ? this.changes.get(keyOf(slot)) : null;
    return change ? change.value : this.saved(slot);
  }

  span(place) {
    return [this.get(place, "start"), this.get(place, "end")];
  }

  /** Starts a step that one undo takes back. */
  begin() {
    this.history.push(new Map(this.changes));
  }

  set(place, field, value, index = 0) {
    const slot = { ...place, field, index };
    const change = { ...slot, value, was: this.saved(slot), form: this.formAt(place) };
    if (value === change.was) this.changes.delete(keyOf(change));
    else this.changes.set(keyOf(change), change);
  }

  undo() {
    this.changes = this.history.pop() ?? this.changes;
  }

  /** Forgets the changes that were sent, and keeps any that were made meanwhile. */
  forget(sent) {
    for (const change of sent) {
      const key = keyOf(change);
      if (this.changes.get(key) === change) this.changes.delete(key);
    }
    this.history = [];
  }

  keep() {
    if (this.changes.size) {
      const kept = { version: this.version, changes: [...this.changes.values()] };
      localStorage.setItem(this.storage, JSON.stringify(kept));
    } else {
      localStorage.removeItem(this.storage);
    }
  }
}
