import type { VNode } from "preact";
import type { Dataset } from "../../../schemas/dataset.ts";
import { api } from "../../api/calls.ts";
import { datasetLink } from "../../state/route.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { PAGE_SIZE, Pager } from "../../ui/pager.tsx";
import { counted, formatCount, formatTimestamp } from "../../util/format.ts";
import { DeleteButton } from "../common/delete-button.tsx";

function DatasetRow({ dataset, onDeleted }: { dataset: Dataset; onDeleted(): void }): VNode {
  const { id, name, parentId, source, warnings } = dataset;
  return (
    <tr>
      <th scope="row">
        <a href={datasetLink(id)}>{name}</a>
        {source.sheet !== undefined && <span class="badge">{source.sheet}</span>}
        {parentId && <span class="badge good">cleaned</span>}
        {warnings.length > 0 && (
          <span class="badge medium">{counted(warnings.length, "warning")}</span>
        )}
      </th>
      <td class="number">{formatCount(dataset.rowCount)}</td>
      <td class="number optional">{formatCount(dataset.columns.length)}</td>
      <td class="optional muted nowrap">{formatTimestamp(dataset.createdAt)}</td>
      <td class="number tight">
        <DeleteButton dataset={dataset} onDeleted={onDeleted} />
      </td>
    </tr>
  );
}

export function DatasetList({ offset }: { offset: number }): VNode {
  const page = useAnswer(api.datasets({ offset, limit: PAGE_SIZE }));
  return (
    <section class="card" aria-labelledby="datasets">
      <div class="card-head">
        <h2 id="datasets">Datasets</h2>
        {page.value && (page.value.total > PAGE_SIZE || offset > 0) && (
          <Pager noun="datasets" offset={offset} total={page.value.total} />
        )}
      </div>
      <Loaded load={page} stage="Listing datasets">
        {({ datasets, total }) =>
          total === 0 ? (
            <Empty icon="table" title="No datasets yet">
              <p>Each file that you open, and each cleaned copy, is listed here.</p>
            </Empty>
          ) : (
            <table class="list">
              <thead>
                <tr>
                  <th>Name</th>
                  <th class="number">Rows</th>
                  <th class="number optional">Columns</th>
                  <th class="optional">Made</th>
                  <td />
                </tr>
              </thead>
              <tbody>
                {datasets.map((dataset) => (
                  <DatasetRow key={dataset.id} dataset={dataset} onDeleted={page.retry} />
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
    </section>
  );
}
