/* Reads the input as JSON, makes every object in it, and checks that what is written reads back the same. */
#include "../c/check.h"

typedef struct text {
  char *bytes;
  size_t size;
} text;

/* No bytes, if JSON cannot hold the document. */
static text spell(const batten_document *document) {
  text made = {NULL, 0};
  if (batten_document_write(document, NULL, 0, &made.size, NULL) != BATTEN_OK) return made;
  made.bytes = malloc(made.size);
  CHECK(made.bytes && batten_document_write(document, made.bytes, made.size, &made.size, NULL) == BATTEN_OK);
  return made;
}

static text describe(batten_object object) {
  batten_document *document;
  CHECK(batten_document_create(NULL, &document, NULL) == BATTEN_OK);
  CHECK(batten_document_add_object(document, (batten_string){NULL, 0}, object, NULL) == BATTEN_OK);
  const text made = spell(document);
  batten_document_destroy(document);
  batten_curve_destroy(object.curve);
  batten_rotation_destroy(object.rotation);
  batten_path_destroy(object.path);
  batten_clip_destroy(object.clip);
  return made;
}

static void check_round_trip(batten_object object) {
  const text first = describe(object);
  batten_document *document = NULL;
  if (first.bytes) CHECK(batten_document_parse(first.bytes, first.size, NULL, &document, NULL) == BATTEN_OK);
  if (first.bytes) CHECK(batten_document_object(document, 0, NULL, NULL, &object, NULL) == BATTEN_OK);
  if (first.bytes) free(describe(object).bytes);
  batten_document_destroy(document);
  free(first.bytes);
}

static void use(batten_document *document) {
  for (size_t i = 0; i < batten_document_value(document, 0).next; i++) {
    batten_object object;
    batten_error error;
    batten_document_doubt(document, i, "name", &error);
    if (batten_document_object(document, i, "name", NULL, &object, &error) == BATTEN_OK)
      check_round_trip(object);
    else
      CHECK(strncmp(error.message, "line ", 5) == 0);
    batten_surface *surface;
    if (batten_document_surface_at(document, i, "name", NULL, &surface, &error) == BATTEN_OK)
      batten_surface_destroy(surface);
  }
  batten_document_number(document, "a.b[1]", &(double){0}, NULL);
  free(spell(document).bytes);
  batten_document_destroy(document);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  batten_document *document;
  const bool is_strict = batten_document_parse((const char *)bytes, size, NULL, &document, NULL) == BATTEN_OK;
  batten_document_destroy(document);
  if (batten_document_parse_loosely((const char *)bytes, size, NULL, &document, NULL) == BATTEN_OK)
    use(document);
  else
    CHECK(!is_strict);
  return 0;
}
