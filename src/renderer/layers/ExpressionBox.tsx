import { type FormEvent, type ReactElement, useState } from 'react';
import { messageOf } from '../../shared/model/errors';
import type { FieldInfo } from '../../shared/model/products';
import { fetchJson } from '../engine/api';
import { useSession } from '../session/session-state';
import { useLayerChoices } from './layer-state';

/** An expression is tried before the map is given it. */
export function ExpressionBox(): ReactElement {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState('');

  async function use(asMask: boolean): Promise<void> {
    const { session, recipe } = useSession.getState();
    const { expressions } = useLayerChoices.getState();
    const name = `=${text.trim().replace(/^=/, '')}`;
    try {
      const field = await fetchJson<FieldInfo>('expression', {
        session: session?.id,
        recipe,
        name,
        asMask,
      });
      const known = [...expressions.filter((one) => one.name !== name), field];
      useLayerChoices.setState({
        expressions: known,
        ...(asMask ? { overlay: name, brush: undefined } : { style: { field: name } }),
      });
      setProblem('');
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    void use(false);
  }

  const [cause, ...pointer] = problem.split('\n');
  return (
    <>
      <form className="row" onSubmit={submit}>
        <input
          className="grow"
          aria-label="Expression"
          placeholder="Expression: bt11 - bt12"
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <button type="submit" title="Draw the expression as a field">
          Plot
        </button>
        <button
          type="button"
          title="Light the pixels where a condition holds"
          onClick={() => use(true)}
        >
          Mask
        </button>
      </form>
      {problem && (
        <div role="alert" className="problem">
          {cause}
          <pre className="expression-problem">{pointer.join('\n')}</pre>
        </div>
      )}
    </>
  );
}
