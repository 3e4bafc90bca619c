/* JSON from C. */
#include "tests.h"

static const char game[] =
    "\xEF\xBB\xBF{\"gravity\": 9.8, \"lives\": 3, \"v1.2\": {\"gain\": 2}, \"title\": \"a\\n\",\r\n"
    " \"ship\": {\"path\": {\"keys\": [[0, 0], [3, 4]], \"kind\": \"path\"},\r\n"
    "  \"spin\": {\"kind\": \"rotation\", \"keys\": [[0, [0, 0, 0, 1]]]}},\r\n"
    " \"waves\": [0, {\"kind\": \"track\", \"keys\": [[0, 0], {\"x\": 2, \"y\": 4, \"slope\": 2}]}],\r\n"
    " \"walk\": {\"kind\": \"clip\", \"events\": [[1, \"step\"]],\r\n"
    "  \"members\": [{\"name\": \"hip\", \"ease\": \"linear\", \"keys\": [[0, [0, 1]], [2, [2, 5]]]}]},\r\n"
    " \"faulty\": {\"keys\": [[0, 0],\r\n [0, 1], [2, 2]]}}";

static batten_document *parse_game(const batten_allocator *allocator, batten_error *error) {
  char *copy = malloc(sizeof game - 1); /* with no zero after it */
  CHECK(copy);
  memcpy(copy, game, sizeof game - 1);
  batten_document *document;
  batten_document_parse(copy, sizeof game - 1, allocator, &document, error);
  free(copy);
  return document;
}

static void by_name(void) {
  batten_document *document = parse_game(NULL, NULL);
  batten_curve *curve;
  batten_rotation *rotation;
  batten_path *path;
  batten_clip *clip;
  double numbers[3], pose[2];
  CHECK(batten_document_number(document, "gravity", numbers, NULL) == BATTEN_OK);
  CHECK(batten_document_number(document, "lives", numbers + 1, NULL) == BATTEN_OK);
  CHECK(batten_document_number(document, "v1.2.gain", numbers + 2, NULL) == BATTEN_OK);
  CHECK(batten_document_curve(document, "waves[2]", &curve, NULL) == BATTEN_OK);
  CHECK(batten_document_rotation(document, "ship.spin", &rotation, NULL) == BATTEN_OK);
  CHECK(batten_document_path(document, "ship.path", &path, NULL) == BATTEN_OK);
  CHECK(batten_document_clip(document, "walk", &clip, NULL) == BATTEN_OK);
  batten_document_destroy(document);
  CHECK(numbers[0] == 9.8 && numbers[1] == 3 && numbers[2] == 2);
  CHECK(batten_curve_at(curve, 9) == 4 && batten_rotation_count(rotation) == 1);
  CHECK(fabs(batten_path_length(path) - 5) < 1e-12);
  CHECK(batten_clip_find(clip, "hip", NULL) && strcmp(batten_clip_event(clip, 0).name, "step") == 0);
  CHECK(batten_clip_sample(clip, 1, pose, NULL) == BATTEN_OK && pose[0] == 1 && pose[1] == 3);
  batten_curve_destroy(curve);
  batten_rotation_destroy(rotation);
  batten_path_destroy(path);
  batten_clip_destroy(clip);
}

static void wrong_names(void) {
  static const char *const cases[][2] = {
      {"faulty", "line 8, column 2: faulty: x must increase"},
      {"ship.path", "line 2, column 19: ship.path: it is a path, and no curve"},
      {"lives", "lives: it must be a table with 'keys' or a 'kind', but is 3"},
      {"ship.pat", "has no 'ship.pat'; it has gravity, lives, v1.2"},
      {"waves[3]", "has no 'waves[3]'"},
      {"lives.x", "has no 'lives.x'"},
      {NULL, "not one object, so give a name"}};
  batten_document *document = parse_game(NULL, NULL);
  batten_curve *curve;
  batten_error error;
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
    CHECK(batten_document_curve(document, cases[k][0], &curve, &error) != BATTEN_OK && !curve);
    CHECK(strstr(error.message, cases[k][1]));
  }
  CHECK(batten_document_number(document, "title", &(double){0}, &error) == BATTEN_BAD_DATA);
  batten_document_destroy(document);
  CHECK(batten_document_curve(NULL, NULL, &curve, &error) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_document_parse(NULL, 1, NULL, &document, &error) == BATTEN_BAD_ARGUMENT && !document);
  CHECK(batten_document_parse(game, BATTEN_MAX_DOCUMENT + 1, NULL, &document, &error) == BATTEN_BAD_DATA);
  CHECK(strstr(error.message, "limit of 64 MiB"));
}

static void building(void) {
  static const char expected[] =
      "{\n  \"a\": {\n    \"kind\": \"curve\",\n    \"version\": 1,\n    \"keys\": [\n"
      "      {\"x\": 0, \"y\": 0.5}\n    ]\n  },\n  \"b\": 2.0\n}\n";
  batten_document *document;
  batten_object object = {0};
  char text[sizeof expected] = "";
  size_t size;
  CHECK(batten_curve_create(&(double){0}, &(double){0.5}, 1, 1, NULL, NULL, &object.curve, NULL) ==
        BATTEN_OK);
  CHECK(batten_document_create(NULL, &document, NULL) == BATTEN_OK);
  CHECK(batten_document_add(document, &(batten_json_value){.kind = BATTEN_JSON_TABLE}, NULL) == BATTEN_OK);
  const batten_json_value b = {.kind = BATTEN_JSON_NUMBER, .name = {"b", 1}, .number = 2};
  CHECK(batten_document_add(document, &b, NULL) == BATTEN_OK);
  CHECK(batten_document_add_object(document, (batten_string){"a", 1}, object, NULL) == BATTEN_OK);
  CHECK(batten_document_write(document, NULL, 0, &size, NULL) == BATTEN_BAD_ARGUMENT);
  batten_document_close(document);
  CHECK(batten_document_add(document, &b, NULL) == BATTEN_BAD_ARGUMENT);
  CHECK(batten_document_write(document, text, sizeof text - 2, &size, NULL) == BATTEN_OK && !*text);
  CHECK(batten_document_write(document, text, size, &size, NULL) == BATTEN_OK && strcmp(text, expected) == 0);
  batten_document_destroy(document);
  batten_curve_destroy(object.curve);
}

static batten_status copy_all(const batten_document *from, const batten_allocator *allocator,
                              batten_document *to, batten_error *error) {
  batten_status status = batten_document_add(to, &(batten_json_value){.kind = BATTEN_JSON_LIST}, error);
  for (size_t i = 0; status == BATTEN_OK && i < batten_document_value(from, 0).next; i++) {
    if (!batten_document_value(from, i).is_object) continue;
    batten_object made;
    status = batten_document_object(from, i, NULL, allocator, &made, error);
    if (status == BATTEN_OK) status = batten_document_add_object(to, (batten_string){NULL, 0}, made, error);
    if (status == BATTEN_BAD_DATA) status = BATTEN_OK; /* the faulty one, and a member on its own */
    batten_curve_destroy(made.curve);
    batten_rotation_destroy(made.rotation);
    batten_path_destroy(made.path);
    batten_clip_destroy(made.clip);
  }
  batten_document_close(to);
  return status;
}

static void failing_memory(void) {
  for (size_t failing = 1;; failing++) {
    ledger books = {.failing = failing};
    const batten_allocator allocator = allocator_of(&books);
    batten_error error;
    batten_document *copy = NULL;
    batten_document *document = parse_game(&allocator, &error);
    batten_status status = document ? batten_document_create(&allocator, &copy, &error) : error.status;
    if (status == BATTEN_OK) status = copy_all(document, &allocator, copy, &error);
    if (status == BATTEN_OK) status = batten_document_write(document, NULL, 0, &(size_t){0}, &error);
    batten_document_destroy(document);
    batten_document_destroy(copy);
    CHECK(books.live == 0);
    CHECK(status == BATTEN_OK || (status == BATTEN_NO_MEMORY && error.status == status));
    if (books.requests >= failing) continue;
    CHECK(status == BATTEN_OK && failing > 20);
    return;
  }
}

const test text_tests[] = {{"makes a document's objects by name, and they outlive it", by_name},
                           {"says where in a document a name or an object is wrong", wrong_names},
                           {"builds a document, and writes it in the order of its names", building},
                           {"leaks nothing of a document when any allocation fails", failing_memory},
                           {NULL, NULL}};
