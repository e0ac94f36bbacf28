generatorName: java
library: native
invokerPackage: tablewash
apiPackage: tablewash.api
modelPackage: tablewash.model
parameterNameMappings:
  # The generated code has a variable of this name.
  p: probabilities
additionalProperties:
  # Without this, an option that was never set is sent as an empty list.
  containerDefaultToNull: true
  openApiNullable: false
  supportUrlQuery: false
  useOneOfDiscriminatorLookup: true
  useSingleRequestParameter: true
globalProperties:
  apiDocs: false
  apiTests: false
  modelDocs: false
  modelTests: false
