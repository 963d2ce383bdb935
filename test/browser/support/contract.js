// What every form control of the library must do. Its strict-CSP part needs a server's headers: see test/e2e.
import { expect } from 'chai';
import { itInChromium } from './engine.js';
import { Idiomorph } from 'idiomorph';
import { post, settle, show, until, violationsIn } from './page.js';
import { click, keys, press } from './user.js';

/**
 * - `markup(attributes)`: the control as a server renders it.
 * - `change(element)`: does what a user would; it must work twice over and post differently each time.
 * - `invalidate(element)`: makes it invalid.
 * - `shows(element)`: what the user sees.
 * - `labelled`: markup whose id `control` is on a control inside, for a tag that is no single control.
 *
 * A control must also state each of these, and gives `null` if it has no such thing:
 *
 * - `disabled`: its attribute that disables it.
 * - `textBox(element)`: an input in it that takes text.
 * - `open(element)`: opens something that Escape closes.
 * - `chooseSlowly(element, reply)`: chooses by keys, from items that only come when the promise `reply` resolves. It
 *   must choose what `change` does.
 */
export function formControlContract(title, control) {
  const { tag, markup, change, invalidate, shows, labelled, disabled, textBox, open, chooseSlowly } = control;
  expect(control, title).to.include.keys('disabled', 'textBox', 'open', 'chooseSlowly');
  const start = async (wrap = (inner) => inner) => {
    const { form } = await show(wrap(markup('')));
    return { form, element: form.querySelector(tag), rendered: post(form) };
  };

  /** What a fresh control posts after `times` changes. */
  async function postAfter(times) {
    const { form, element } = await start();
    for (let time = 0; time < times; time++) await change(element);
    return post(form);
  }

  describe(`${title}: the form control contract`, () => {
    it('posts a change at once', async () => {
      const { form, element, rendered } = await start();
      await change(element);
      expect(post(form)).to.not.eql(rendered);
    });

    it('stops a submit while it is invalid', async () => {
      const { form, element } = await start();
      form.requestSubmit();
      await invalidate(element);
      form.requestSubmit();
      expect([form.submits, form.checkValidity()]).to.eql([1, false]);
    });

    it('is restored by a reset, unless that is cancelled', async () => {
      const { form, element, rendered } = await start();
      const first = shows(element);
      await change(element);
      const changed = post(form);
      form.addEventListener('reset', (event) => event.preventDefault(), { once: true });
      form.reset();
      expect(post(form)).to.eql(changed);
      form.reset();
      expect([post(form), shows(element)]).to.eql([rendered, first]);
    });

    it('is neither posted nor validated in a disabled fieldset, and comes back whole', async () => {
      const { form, element } = await start((inner) => `<fieldset>${inner}</fieldset>`);
      await change(element);
      await invalidate(element);
      const before = post(form);
      form.firstElementChild.disabled = true;
      await settle();
      expect([post(form), form.checkValidity()]).to.eql([[], true]);
      form.firstElementChild.disabled = false;
      await settle();
      expect(post(form)).to.eql(before);
    });

    if (disabled) {
      it('is not posted while it is disabled, from the start or later', async () => {
        const { rendered } = await start();
        const { form } = await show(markup(disabled));
        const posts = [post(form)];
        for (let time = 0; time < 2; time++) {
          form.querySelector(tag).toggleAttribute(disabled);
          await settle();
          posts.push(post(form));
        }
        expect(posts).to.eql([[], rendered, []]);
      });
    }

    it('belongs to the form that its controls name, and to no other', async () => {
      const { rendered } = await start();
      const once = await postAfter(1);
      const named = markup('').replace(
        /<(?!mv-grid|mv-sortable-list)[\w-]+(?=[^<>]* name=)/g,
        '$& form="other"',
      );
      const other = Object.assign(document.createElement('form'), { id: 'other' });
      const { form } = await show(named, { prepare: (_, around) => around.after(other) });
      const element = form.querySelector(tag);
      expect([post(other), post(form)]).to.eql([rendered, []]);
      await change(element);
      expect([post(other), post(form)]).to.eql([once, []]);
      await invalidate(element);
      expect([other.matches(':invalid'), form.matches(':invalid')]).to.eql([true, false]);
      other.reset();
      expect(post(other)).to.eql(rendered);
    });

    if (textBox) {
      it('replaces a text that a script has selected before focusing it', async () => {
        const input = await textBox((await start()).element);
        input.select();
        input.focus();
        await keys('7');
        expect(input.value).to.equal('7');
      });
    }

    it('keeps an Escape that it handles from the page, and lets any other through', async () => {
      const { form, element } = await start();
      let escapes = 0;
      form.addEventListener('keydown', ({ key }) => key === 'Escape' && escapes++);
      if (open) {
        await open(element);
        await press('Escape');
        expect(escapes).to.equal(0);
      } else await change(element);
      if (!element.matches(':focus-within')) {
        element.querySelector(':is(input, select):enabled:not([type=hidden])').focus();
      }
      await press('Escape');
      expect(escapes).to.equal(1);
    });

    it('is submitted once by a double click, and again by the next click', async () => {
      const { form } = await start((inner) => `<button id="save">Save</button>${inner}`);
      await click(form.querySelector('#save'), { count: 2 });
      expect(form.submits).to.equal(1);
      await click(form.querySelector('#save'), { x: 0.15 });
      expect(form.submits).to.equal(2);
    });

    if (chooseSlowly) {
      it('completes a choice and a submit that were made before a slow reply', async () => {
        const once = await postAfter(1);
        const { form, element } = await start((inner) => `<button id="save">Save</button>${inner}`);
        const { promise, resolve } = Promise.withResolvers();
        let submitted;
        form.addEventListener('submit', () => (submitted = post(form)));
        await chooseSlowly(element, promise);
        await click(form.querySelector('#save'));
        expect(form.submits).to.equal(0);
        resolve();
        await until(() => submitted);
        expect([submitted, form.submits]).to.eql([once, 1]);
      });

      it('does not let a slow reply overwrite what was typed after the choice', async () => {
        const others = '<mv-text-box type="decimal"><input id="price"></mv-text-box><input id="tax">';
        const { form, element } = await start((inner) => inner + others);
        const [price, tax] = form.querySelectorAll('#price, #tax');
        const { promise, resolve } = Promise.withResolvers();
        await chooseSlowly(element, promise);
        price.focus();
        await keys('12.');
        element.addEventListener('change', () => ([price.parentElement.value, tax.value] = ['99', '19']));
        resolve();
        await until(() => tax.value === '19');
        await keys('5');
        expect([price.value, price.parentElement.value]).to.eql(['12.5', '12.5']);
      });
    }

    it('takes a label, and gives axe nothing to report', async () => {
      const { form } = await show(`<label for="control">Label</label>${labelled ?? markup('id="control"')}`);
      const element = form.querySelector(tag);
      await change(element);
      expect(element.contains(form.querySelector('label').control)).to.equal(true);
      expect(await violationsIn(form)).to.eql([]);
    });

    it('works on as a clone, as after Back under Turbo', async () => {
      const twice = await postAfter(2);
      const { form, element } = await start();
      await change(element);
      const [changed, seen] = [post(form), shows(element)];
      const clone = element.cloneNode(true);
      element.replaceWith(clone);
      await settle();
      expect([post(form), shows(clone)]).to.eql([changed, seen]);
      await change(clone);
      expect(post(form)).to.eql(twice);
    });

    it('takes the server’s markup from a morph, and works on', async () => {
      const once = await postAfter(1);
      const { form } = await show(markup('id="control"'));
      const element = form.querySelector(tag);
      const [rendered, first] = [post(form), shows(element)];
      await change(element);
      Idiomorph.morph(element, markup('id="control"'));
      await settle();
      expect([element.isConnected, post(form), shows(element)]).to.eql([true, rendered, first]);
      await change(element);
      expect(post(form)).to.eql(once);
    });

    it('takes children that arrive after it has connected', async () => {
      const once = await postAfter(1);
      let children;
      const { form } = await show(markup(''), {
        prepare(_, parent) {
          children = [...parent.querySelector(tag).children];
          for (const child of children) child.remove();
        },
      });
      const element = form.querySelector(tag);
      for (const child of children) {
        element.append(child);
        await settle();
      }
      await change(element);
      expect(post(form)).to.eql(once);
    });

    it('keeps its state when it is moved in the page', async () => {
      const { form, element } = await start();
      await change(element);
      const changed = post(form);
      element.remove();
      await settle();
      form.append(element);
      await settle();
      expect(post(form)).to.eql(changed);
    });

    itInChromium('is garbage once it is removed', async () => {
      const reference = await (async () => {
        const { element } = await start();
        await change(element);
        return new WeakRef(element);
      })();
      // The browser itself remembers the last element that was focused, edited or pointed at.
      await change((await start()).element);
      for (let attempt = 0; attempt < 20 && reference.deref(); attempt++) {
        await settle(20);
        await window.gc({ type: 'major', execution: 'async' });
      }
      expect(reference.deref()).to.equal(undefined);
    });
  });
}
