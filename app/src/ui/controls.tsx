import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fail, setOptions } from "../actions/checking.ts";
import { load } from "../model/files.ts";
import type { GivenFile, OptionName, Options } from "../model/study.ts";

interface InputProps {
  value: string | undefined;
  /** Called when the user leaves the field or presses Enter, with undefined for an empty one. */
  onCommit: (value: string | undefined) => void;
  id?: string;
  label?: string;
  placeholder?: string;
  isNumber?: boolean;
}

/** A field that keeps what is being typed, however often the page is drawn meanwhile. */
export function Input({ value = "", onCommit, id, label, placeholder, isNumber }: InputProps) {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current) field.current.value = value;
  }, [value]);

  function commit(input: HTMLInputElement) {
    const text = input.value.trim();
    if (!isNumber || text === "") onCommit(text || undefined);
    else onCommit(withPoint(text));
  }
  return (
    <input
      ref={field}
      id={id}
      class={isNumber ? "number" : undefined}
      inputMode={isNumber ? "decimal" : undefined}
      aria-label={label}
      placeholder={placeholder}
      autocomplete="off"
      onChange={(event) => commit(event.currentTarget)}
    />
  );
}

/** 4,5 is 4.5 anywhere. 1,500 has two readings, and is left for the solver to ask about. */
export function withPoint(number: string): string {
  return /^[1-9]\d{0,2},\d{3}$/.test(number) ? number : number.replace(/^(-?\d*),(\d+)$/, "$1.$2");
}

interface SelectProps {
  value: string | undefined;
  choices: (readonly [value: string, label: string])[];
  onCommit: (value: string | undefined) => void;
  id?: string;
  label?: string;
}

/** The choice "" stands for undefined. A value that is none of the choices is shown all the same. */
export function Select({ value = "", choices, onCommit, id, label }: SelectProps) {
  const all = choices.some(([each]) => each === value) ? choices : [...choices, [value, value] as const];
  return (
    <select
      id={id}
      aria-label={label}
      value={value}
      onChange={(event) => onCommit(event.currentTarget.value || undefined)}
    >
      {all.map(([each, words]) => (
        <option key={each} value={each}>
          {words}
        </option>
      ))}
    </select>
  );
}

interface SettingProps {
  id: string;
  label: string;
  hint?: string | undefined;
  children: ComponentChildren;
}

/** A label, the control that has the id, and a hint. */
export function Setting({ id, label, hint, children }: SettingProps) {
  return (
    <div class="setting">
      <label for={id}>{label}</label>
      <div class="inline">{children}</div>
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
}

interface OptionProps {
  step: string;
  name: OptionName;
  options: Options;
  label: string;
  hint?: string;
  placeholder?: string;
  isNumber?: boolean;
  choices?: SelectProps["choices"];
}

/** The setting for one option of the study. */
export function OptionSetting({ step, name, options, label, hint, choices, ...field }: OptionProps) {
  const id = `${step}-${name}`;
  const control = { id, value: options[name], onCommit: (value?: string) => setOptions({ [name]: value }) };
  return (
    <Setting id={id} label={label} hint={hint}>
      {choices ? <Select {...control} choices={choices} /> : <Input {...control} {...field} />}
    </Setting>
  );
}

/** A button that asks for a file. */
export function FileButton({ label, onLoad }: { label: string; onLoad: (file: GivenFile) => void }) {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        class="unseen"
        onChange={(event) => takeFile(event.currentTarget, (file) => load(file).then(onLoad, fail))}
      />
    </label>
  );
}

/** The field is emptied, or it would not tell of the same file again. */
export function takeFile(input: HTMLInputElement, use: (file: File) => unknown): void {
  const file = input.files?.[0];
  if (file) use(file);
  input.value = "";
}

/** As an image, a picture can run nothing. */
export function Picture({ svg, description }: { svg: string; description: string }) {
  return <img class="picture" alt={description} src={`data:image/svg+xml,${encodeURIComponent(svg)}`} />;
}
