SwaggerUIBundle({
  url: '/openapi.yaml',
  dom_id: '#reference',
  deepLinking: true,
  // The default sends the file's address to an outside validator.
  validatorUrl: null,
});
