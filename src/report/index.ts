import type { Build } from '../build';
import type { Diagnostic } from '../diagnostics';
import { VERSION } from '../version';
import type { ReportData } from './data';
import { describeGrammar } from './describe';
import { PAGE_END, PAGE_START } from './page.generated';

/** The grammar as one HTML page that needs no network. Without `built`, the page has only the diagnostics. */
export function renderReport(built: Build | undefined, diagnostics: Diagnostic[]): string {
  const file = built?.grammar.productions[0].span.source.name ?? diagnostics[0]?.file ?? 'grammar';
  const data: ReportData = {
    title: file.replace(/.*[\\/]/, ''),
    version: VERSION,
    diagnostics,
    grammar: built && describeGrammar(built),
  };
  // This JSON is the only place for the grammar's text, and without a `<` it cannot end its element.
  return PAGE_START + JSON.stringify(data).replaceAll('<', '\\u003c') + PAGE_END;
}
