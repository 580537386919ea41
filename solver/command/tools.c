#include "solver/command/tools.h"

#include "solver/base/text.h"
#include "solver/command/options.h"
#include "solver/input/keys/reader.h"
#include "solver/input/keys/schema.h"
#include "solver/output/files.h"
#include "solver/output/result_reference.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static int complain(int code, char *message) {
  fprintf(stderr, "hydrospindle: %s\n", message);
  free(message);
  return code;
}

static int finish_printing(void) {
  if (fflush(stdout) == 0 && !ferror(stdout)) return EXIT_SOLVED;
  return complain(EXIT_TROUBLE, format_text("cannot write to the standard output: %s", strerror(errno)));
}

// The true path of a file that comes with the program, to be freed; or NULL. A build folder has its `share`
// beside the program, and an installation beside its `bin`.
static char *find_shared(const char *name) {
  static const char *const PLACES[] = {"share", "../share"};
  char *program = realpath("/proc/self/exe", NULL), *found = NULL;
  for (int i = 0; i < LENGTH(PLACES) && program && !found; i++) {
    char *relative = format_text("%s/hydrospindle/%s", PLACES[i], name),
         *path = path_beside(program, relative);
    found = realpath(path, NULL);
    free(path);
    free(relative);
  }
  free(program);
  return found;
}

static int miss_shared(const char *name) {
  return complain(
      EXIT_TROUBLE,
      format_text("share/hydrospindle/%s is not with the program; run it from its build folder, or "
                  "install it with cmake --install",
                  name));
}

// Each template's name, without its ending.
static Names list_templates(const char *folder) {
  Names files = list_folder(folder), names = {0};
  for (int i = 0; i < files.count; i++) {
    const char *ending = strrchr(files.at[i], '.');
    if (ending && strcmp(ending, ".yaml") == 0)
      PUSH(names, format_text("%.*s", (int)(ending - files.at[i]), files.at[i]));
  }
  names_free(&files);
  return names;
}

static char *read_template(const char *folder, const char *name) {
  char *path = format_text("%s/%s.yaml", folder, name), *text = read_file(path, &(size_t){0});
  free(path);
  return text;
}

// A template's first line is a comment that says what it is.
static int print_templates(const char *folder, const Names *names) {
  puts("hydrospindle new TEMPLATE [FILE] writes a case to edit, by default as TEMPLATE.yaml.\n");
  for (int i = 0; i < names->count; i++) {
    char *text = read_template(folder, names->at[i]);
    const char *line = text ? text + strspn(text, "# ") : "";
    printf("  %-14s%.*s\n", names->at[i], (int)strcspn(line, "\n"), line);
    free(text);
  }
  return finish_printing();
}

static int write_case(const char *text, const char *path) {
  FILE *file = fopen(path, "wx");
  if (!file && errno == EEXIST)
    return complain(
        EXIT_BAD_INPUT,
        format_text("%s exists, and is left as it is; give another name after the template", path));
  if (!file) return complain(EXIT_TROUBLE, format_text("cannot write %s: %s", path, strerror(errno)));
  char *schema = find_shared("docs/case.schema.json");
  if (schema) fprintf(file, "# yaml-language-server: $schema=%s\n", schema);
  free(schema);
  const bool is_written = fputs(text, file) >= 0;
  if (fclose(file) != 0 || !is_written) {
    char *message = format_text("cannot write %s: %s", path, strerror(errno));
    remove(path);
    return complain(EXIT_TROUBLE, message);
  }
  printf("Wrote %s. Edit it, and solve it with hydrospindle run.\n", path);
  return finish_printing();
}

static int copy_template(const char *folder, const Names *names, const char *name, const char *file) {
  const char *nearest = nearest_word(name, (const char *const *)names->at, names->count);
  char *text = strcasecmp(nearest, name) == 0 ? read_template(folder, nearest) : NULL;
  if (!text)
    return complain(
        EXIT_BAD_INPUT,
        format_text("the template '%s' is unknown; did you mean %s? 'hydrospindle new' lists them", name,
                    nearest));
  char *path = file ? copy_text(file) : format_text("%s.yaml", nearest);
  const int code = write_case(text, path);
  free(path);
  free(text);
  return code;
}

static int tool_new(int count, char **words) {
  const bool lists = count == 1 || words[1][0] == '-';
  const bool has_flag = count == 4 && (strcmp(words[2], "-o") == 0 || strcmp(words[2], "--output") == 0);
  if (count > 3 + has_flag || (count == 3 && words[2][0] == '-'))
    return complain(EXIT_BAD_INPUT, copy_text("new takes a template and a file's name: new TEMPLATE [FILE]"));
  char *folder = find_shared("cases/templates");
  if (!folder) return miss_shared("cases/templates");
  Names names = list_templates(folder);
  const int code = lists ? print_templates(folder, &names)
                         : copy_template(folder, &names, words[1], count > 2 ? words[count - 1] : NULL);
  names_free(&names);
  free(folder);
  return code;
}

static int tool_schema(int count, char **words) {
  if (count > 1)
    return complain(
        EXIT_BAD_INPUT,
        format_text("'%s' follows schema, which only prints the JSON Schema of a case", words[1]));
  print_case_schema(stdout);
  return finish_printing();
}

static int tool_results(int count, char **words) {
  const bool wants_json = count > 1 && strcmp(words[1], "--json") == 0;
  const int used = 1 + wants_json;
  if (count > used)
    return complain(EXIT_BAD_INPUT,
                    format_text("'%s' follows results, which describes every result and takes only --json; "
                                "to see those of a run, use hydrospindle report DIR",
                                words[used]));
  if (wants_json)
    print_result_table(stdout);
  else
    print_result_reference(stdout);
  return finish_printing();
}

// Becomes Python. postproc/main.py turns to another Python if this one lacks the libraries.
static int tool_in_python(int count, char **words) {
  char *script = find_shared("postproc/main.py"), *chosen = getenv("HYDROSPINDLE_PYTHON");
  if (!script) return miss_shared("postproc/main.py");
  char **line = NEW(char *, count + 4);
  line[0] = chosen && *chosen                       ? chosen
            : access("/usr/bin/python3", X_OK) == 0 ? "/usr/bin/python3"
                                                    : "python3";
  line[1] = "-B";
  line[2] = script;
  memcpy(line + 3, words, (size_t)count * sizeof *words);
  execvp(line[0], line);
  char *message = format_text("%s needs Python, and %s cannot be started: %s; install python3, or set "
                              "HYDROSPINDLE_PYTHON to its path",
                              words[0], line[0], strerror(errno));
  free(line);
  free(script);
  return complain(EXIT_TROUBLE, message);
}

typedef struct {
  const char *name;
  int (*run)(int count, char **words); // from its own name on
} Tool;

static const Tool *find_tool(const char *word) {
  static const Tool TOOLS[] = {{"new", tool_new},
                               {"schema", tool_schema},
                               {"results", tool_results},
                               {"report", tool_in_python},
                               {"view", tool_in_python}};
  for (int i = 0; i < LENGTH(TOOLS) && word; i++)
    if (strcmp(word, TOOLS[i].name) == 0) return &TOOLS[i];
  return NULL;
}

bool is_tool(const char *word) { return find_tool(word); }

int tool_run(int count, char **arguments) {
  // Under mpirun, the first rank does it alone.
  static const char *const RANKS[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
  for (int i = 0; i < LENGTH(RANKS); i++) {
    const char *rank = getenv(RANKS[i]);
    if (rank && strcmp(rank, "0") != 0) return EXIT_SOLVED;
  }
  const Tool *tool = find_tool(arguments[1]);
  return tool ? tool->run(count - 1, arguments + 1) : EXIT_BAD_INPUT;
}
