#include "solver/command/checkpoint_file.h"

#include "solver/base/text.h"
#include "solver/output/files.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

static const char NAME[] = "checkpoint.h5", FORMAT[] = "hydrospindle-checkpoint";
static const double SECONDS_BETWEEN_LINES = 10;
enum { NONE = 0, FOREIGN = -1, DIGITS = 16 };

// It covers the case and the numbers, so a damaged file is seen too.
static uint64_t seal(const CheckpointFile *file, const Doubles *numbers) {
  uint64_t hash = hash_text(0, file->fingerprint);
  for (int i = 0; i < numbers->count; i++) {
    uint64_t bits;
    memcpy(&bits, &numbers->at[i], sizeof bits);
    hash = (hash ^ bits) * 0x9e3779b97f4a7c15, hash ^= hash >> 29;
  }
  return hash;
}

static void save(void *context, const Doubles *numbers, double time, double duration) {
  CheckpointFile *file = context;
  if (!file->input->speaks) return;
  Draft draft = draft_create(file->input->options->folder, NAME);
  const hid_t out = store_open(draft.draft_path, true),
              space = H5Screate_simple(1, &(hsize_t){numbers->count}, NULL),
              set = stored(
                  H5Dcreate2(out, "state", H5T_NATIVE_DOUBLE, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  char text[DIGITS + 1];
  snprintf(text, sizeof text, "%016" PRIx64, seal(file, numbers));
  store_label(out, "format", FORMAT);
  store_label(out, "seal", text);
  stored(H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers->at));
  stored(H5Dclose(set));
  H5Sclose(space);
  store_close(out);
  draft_finish(&draft);
  draft_publish(&draft);
  if (MPI_Wtime() - file->told < SECONDS_BETWEEN_LINES) return;
  file->told = MPI_Wtime();
  fprintf(stderr, "transient at %.4g of %.4g s\n", time, duration);
}

// Returns their count, or FOREIGN.
static int read_numbers(const CheckpointFile *file, Doubles *numbers) {
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  const hid_t in = H5Fopen(file->path, H5F_ACC_RDONLY, H5P_DEFAULT), set = H5Dopen2(in, "state", H5P_DEFAULT),
              space = H5Dget_space(set), label = H5Aopen(in, "seal", H5P_DEFAULT),
              type = store_text_type(DIGITS + 1);
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  char text[DIGITS + 1] = "";
  bool is_read = count > 0 && count < INT_MAX && H5Dget_storage_size(set) == count * sizeof(double) &&
                 H5Aget_storage_size(label) == sizeof text && H5Aread(label, type, text) >= 0;
  if (is_read) *numbers = (Doubles){NEW(double, count), (int)count};
  text[DIGITS] = '\0';
  is_read = is_read && H5Dread(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, numbers->at) >= 0 &&
            strtoull(text, NULL, 16) == seal(file, numbers);
  H5Tclose(type), H5Aclose(label), H5Sclose(space), H5Dclose(set), H5Fclose(in);
  return is_read ? numbers->count : FOREIGN;
}

static void release(CheckpointFile *file) {
  free(file->checkpoints.saved.at), free(file->path), free(file->fingerprint);
}

static void set_aside(const CheckpointFile *file) {
  char *folder = format_text("%s/previous", file->input->options->folder),
       *path = format_text("%s/%s", folder, NAME);
  make_folder(folder);
  if (rename(file->path, path) != 0) give_up("cannot write %s: %s", path, strerror(errno));
  printf("The checkpoint of an unfinished run is kept in %s; --resume would have gone on from it\n", folder);
  free(folder), free(path);
}

bool checkpoint_file_open(CheckpointFile *file, Input *input, const Case *spec) {
  const Options *options = input->options;
  char *text = node_text(input->tree);
  *file = (CheckpointFile){{save, .context = file},
                           input,
                           format_text("%s/%s", options->folder, NAME),
                           format_text("%s %" PRIx64 " %s", HYDROSPINDLE_VERSION, spec->mesh_hash, text),
                           MPI_Wtime()};
  free(text);
  Doubles *saved = &file->checkpoints.saved;
  const bool is_there = input->speaks && file_exists(options->folder, NAME);
  if (is_there && !options->resumes) set_aside(file);
  int count = is_there && options->resumes ? read_numbers(file, saved) : NONE;
  MPI_Bcast(&count, 1, MPI_INT, 0, input->comm);
  if (count == FOREIGN) {
    input->fault.message = format_text(
        "%s: is damaged, or was written for another case or release; run that case, or drop --resume",
        file->path);
    release(file);
    return false;
  }
  if (count && !input->speaks) *saved = (Doubles){NEW(double, count), count};
  if (count) MPI_Bcast(saved->at, count, MPI_DOUBLE, 0, input->comm);
  if (count && input->speaks) fprintf(stderr, "resuming the transient from %s\n", file->path);
  return true;
}

void checkpoint_file_close(CheckpointFile *file) {
  if (file->input->speaks) remove(file->path);
  release(file);
}
