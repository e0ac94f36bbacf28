import sys
import time
from pathlib import Path

from tablewash_client import AuthenticatedClient
from tablewash_client import models as m
from tablewash_client.api.datasets import export_dataset, get_dataset, upload_dataset
from tablewash_client.api.jobs import get_job
from tablewash_client.api.recipes import clean_dataset
from tablewash_client.api.reports import get_profile
from tablewash_client.types import File

client = AuthenticatedClient(base_url=sys.argv[1], token=sys.argv[2])

with open("plants.csv", "rb") as plants:
    dataset = upload_dataset.sync(client=client, body=m.UploadDatasetBody(file=File(plants, "plants.csv")))
print(f"uploaded {dataset.row_count} rows")

profile = get_profile.sync(dataset.id, client=client)
print(f"{profile.duplicates.duplicate_rows} repeated, tallest {profile.columns[2].numeric.max_}")

recipe = m.Recipe(
    steps=[
        m.DropDuplicatesStep(),
        m.FillMissingStep(columns=["height"], strategy=m.FillMissingStepStrategy.MEDIAN),
        m.FillMissingStep(values=m.FillMissingStepValues.from_dict({"leaves": 0, "species": "unknown"})),
    ]
)
cleaned = clean_dataset.sync(dataset.id, client=client, body=recipe)
print(f"kept {cleaned.dataset.row_count} rows, filled height with {cleaned.fitted_recipe.steps[1].values['height']}")

job = get_profile.sync(cleaned.dataset.id, client=client, prefer="respond-async")
while job.status in (m.JobStatus.QUEUED, m.JobStatus.RUNNING):
    time.sleep(0.05)
    job = get_job.sync(job.id, client=client)
print(f"job {job.status}")

print(f"refused: {get_dataset.sync('absent', client=client).code}")

for kind in (m.FileFormat.CSV, m.FileFormat.PARQUET):
    answer = export_dataset.sync_detailed(cleaned.dataset.id, client=client, format_=kind)
    Path(f"cleaned.{kind}").write_bytes(answer.content)
