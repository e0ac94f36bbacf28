import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tablewash.*;
import tablewash.api.*;
import tablewash.api.DatasetsApi.*;
import tablewash.api.OneCallApi.*;
import tablewash.api.RecipesApi.*;
import tablewash.api.ReportsApi.*;
import tablewash.model.*;

public class Tour {
  public static void main(String[] args) throws Exception {
    var client = new ApiClient().setRequestInterceptor(request -> request.header("Authorization", "Bearer " + args[1]));
    client.updateBaseUri(args[0]);
    var datasets = new DatasetsApi(client);
    var reports = new ReportsApi(client);
    var json = client.getObjectMapper();

    var file = new File("plants.csv");
    String id = datasets.uploadDataset(APIUploadDatasetRequest.newBuilder()._file(file).build()).getId();
    Profile profile = reports.getProfile(APIGetProfileRequest.newBuilder().id(id).build());
    System.out.println("uploaded " + profile.getRowCount() + " rows");
    var tallest = (Number) profile.getColumns().get(2).getNumeric().getMax();
    System.out.println(profile.getDuplicates().getDuplicateRows() + " repeated, tallest " + tallest.intValue());

    var recipe = new Recipe()
        .addStepsItem(new Step(new DropDuplicatesStep()))
        .addStepsItem(new Step(
            new FillMissingStep().columns(List.of("height")).strategy(FillMissingStep.StrategyEnum.MEDIAN)))
        .addStepsItem(new Step(new FillMissingStep().values(Map.of("leaves", 0, "species", "unknown"))));
    var cleaned = new RecipesApi(client).cleanDataset(APICleanDatasetRequest.newBuilder().id(id).recipe(recipe).build());
    Object fill = cleaned.getFittedRecipe().getSteps().get(1).getFillMissingStep().getValues().get("height");
    System.out.println("kept " + cleaned.getDataset().getRowCount() + " rows, filled height with " + fill);

    String cleanedId = cleaned.getDataset().getId();
    var accepted = reports.getProfileWithHttpInfo(
        APIGetProfileRequest.newBuilder().id(cleanedId).prefer("respond-async").build());
    String jobId = accepted.getHeaders().get("location").get(0).replace("/v1/jobs/", "");
    Job job;
    do {
      Thread.sleep(50);
      job = new JobsApi(client).getJob(jobId);
    } while (job.getFinishedAt() == null);
    System.out.println("job " + job.getStatus());

    try {
      datasets.getDataset("absent");
    } catch (ApiException error) {
      System.out.println("refused: " + json.readValue(error.getResponseBody(), Problem.class).getCode());
    }

    var export = APIExportDatasetRequest.newBuilder().id(cleanedId).format(FileFormat.PARQUET);
    Files.move(datasets.exportDataset(export.build()).toPath(), Path.of("cleaned.parquet"));
    var replay = APICleanFileRequest.newBuilder()._file(file).recipe(json.writeValueAsString(cleaned.getFittedRecipe()));
    Files.move(new OneCallApi(client).cleanFile(replay.build()).toPath(), Path.of("cleaned.csv"));
  }
}
