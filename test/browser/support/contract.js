// What every form control of the library must do. Its strict-CSP part needs a server's headers: see test/e2e.
import { expect } from 'chai';
import { itInChromium } from './engine.js';
import { Idiomorph } from 'idiomorph';
import { post, settle, show, violationsIn } from './page.js';

/**
 * - `markup(attributes)`: the control as a server renders it.
 * - `change(element)`: does what a user would; it must work twice over and post differently each time.
 * - `invalidate(element)`: makes it invalid.
 * - `shows(element)`: what the user sees.
 * - `labelled`: markup whose id `control` is on a control inside, for a tag that is no single control.
 */
export function formControlContract(title, { tag, markup, change, invalidate, shows, labelled }) {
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
