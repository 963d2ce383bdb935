import '@angular/compiler';
import 'mv-controls/define';
import { Component, CUSTOM_ELEMENTS_SCHEMA, Directive, ElementRef, inject } from '@angular/core';
import { FormsModule, NG_VALUE_ACCESSOR } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { columns, firstLines, firstTags, moved, newTag, sizes } from './data.js';

/** Lets Angular's forms bind an input tag. The same class is in docs/front-ends.md. */
class MvValue {
  element = inject(ElementRef).nativeElement;
  writeValue = (value) => (this.element.value = value);
  setDisabledState = (isDisabled) => (this.element.disabled = isDisabled);
  registerOnChange = (changed) =>
    this.element.addEventListener('mv-change', () => changed(this.element.value));
  registerOnTouched = (touched) => this.element.addEventListener('focusout', touched);
}
Directive({
  selector: 'mv-date-input[ngModel]',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: MvValue, multi: true }],
})(MvValue);

class Order {
  columns = columns;
  sizes = sizes;
  moved = moved;
  newTag = newTag;
  isShown = true;
  price = '2.5';
  due = '2026-03-29';
  size = 's';
  lines = firstLines();
  tags = firstTags();

  get state() {
    return JSON.stringify({
      price: this.price,
      due: this.due,
      size: this.size,
      lines: this.lines,
      tags: this.tags,
    });
  }

  load() {
    [this.price, this.due, this.size] = ['1234.5', '2027-01-02', 's'];
    this.lines = [{ id: 9, name: 'Rye', price: 1 }];
  }
}
Component({
  selector: 'main',
  imports: [FormsModule, MvValue],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <button id="toggle" (click)="isShown = !isShown">Toggle</button>
    @if (isShown) {
      <form ngNativeValidate>
        <mv-text-box name="price" type="decimal" decimals="2" required [value]="price" (mv-change)="price = $event.target.value" />
        <mv-date-input name="due" [(ngModel)]="due" />
        <mv-select name="size" [items]="sizes" [value]="size" (mv-change)="size = $event.target.value" />
        <mv-grid name="lines" mode="batch" max="3" row-buttons="delete" footer-buttons="add undo" [columns]="columns" [rows]="lines" (mv-change)="lines = $event.currentTarget.rows" />
        <mv-sortable-list name="tags" (mv-before-row-move)="$event.preventDefault(); tags = moved(tags, $event)" (mv-before-row-delete)="$event.preventDefault(); tags.splice($event.index, 1)">
          <ul>
            @for (tag of tags; track tag.key) {
              <li>
                <button data-mv-handle>⠿</button>
                <input type="hidden" name="tags[{{ $index }}].id" [value]="tag.id" />
                <input name="tags[{{ $index }}].text" [value]="tag.text" (input)="tag.text = $event.target.value" />
                <button type="button" data-mv-action="delete">Delete</button>
              </li>
            }
          </ul>
        </mv-sortable-list>
        <button type="button" id="add-tag" (click)="tags.push(newTag())">Add a tag</button>
        <button type="button" id="load" (click)="load()">Load</button>
        <pre>{{ state }}</pre>
      </form>
    }`,
})(Order);

await bootstrapApplication(Order);
