SwaggerUIBundle({
  url: "/v3/api-docs",
  dom_id: "#api",
  // The default sends the document's address to a public validator.
  validatorUrl: null,
  deepLinking: true,
  tryItOutEnabled: true,
  displayRequestDuration: true,
  defaultModelsExpandDepth: 0,
});
