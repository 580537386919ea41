// The reader of Gmsh's files, on meshes that are small enough to check by eye.
#include "mesh/solid/gmsh.h"
#include "solver/base/text.h"
#include "tests/unit/harness.h"

#include <stdio.h>
#include <string.h>

// Two tetrahedra that share the face 2 3 4, a node that neither has, and a surface with one facet of each
// kind.
#define NAMES "$PhysicalNames\n2\n2 7 \"the base\"\n3 8 \"body\"\n$EndPhysicalNames\n"
static const char VERSION_2[] =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" NAMES
    "$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n500 1 1 1\n6 9 9 9\n$EndNodes\n"
    "$Elements\n4\n1 2 2 7 1 1 2 3\n2 2 2 7 1 2 3 4\n"
    "3 4 2 8 1 1 2 3 4\n4 4 2 8 1 2 3 4 500\n$EndElements\n";
static const char VERSION_4[] =
    "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n" NAMES
    "$Entities\n0 0 1 1\n1 0 0 0 1 1 1 1 7 0\n1 0 0 0 1 1 1 1 8 1 1\n$EndEntities\n"
    "$Nodes\n1 6 1 500\n3 1 0 6\n1\n2\n3\n4\n500\n6\n"
    "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 1 1\n9 9 9\n$EndNodes\n"
    "$Elements\n2 4 1 4\n2 1 2 2\n1 1 2 3\n2 2 3 4\n"
    "3 1 4 2\n3 1 2 3 4\n4 2 3 4 500\n$EndElements\n";

static SolidMesh *parsed(const char *text, double unit) {
  char *error;
  SolidMesh *mesh = gmsh_parse(text, unit, &error);
  if (!mesh) fail_msg("%s", error);
  return mesh;
}

// To be freed.
static char *edited(const char *text, const char *from, const char *to) {
  const char *at = strstr(text, from);
  assert_non_null(at);
  return format_text("%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
}

TEST(both_formats_give_the_mesh_and_its_groups) {
  const char *const texts[] = {VERSION_2, VERSION_4};
  for (int t = 0; t < LENGTH(texts); t++) {
    SolidMesh *mesh = parsed(texts[t], 1e-3);
    assert_int_equal(mesh->nodes.count, 5);
    assert_int_equal(mesh->boundary.count, 6);
    assert_near(mesh->high[2], 1e-3, 0);
    assert_int_equal(solid_mesh_find_inverted(mesh), -1);
    assert_int_equal(solid_mesh_group(mesh, "body")->members.count, 2);
    assert_null(solid_mesh_group(mesh, "other"));
    const MeshGroup *base = solid_mesh_group(mesh, "the base");
    assert_int_equal(base->members.count, 1);
    assert_int_equal(base->inner_facets, 1);
    const ShapeFunctions shapes = element_shapes(TRI3, (double[]){0.2, 0.2, 0});
    assert_near(facet_point(mesh, &mesh->boundary.at[base->members.at[0]], &shapes).normal[2], -1e-6, 1e-20);
    solid_mesh_destroy(mesh);
  }
}

TEST(elements_that_share_only_an_edge_are_two_pieces) {
  char *text = edited(VERSION_2, "2 3 4 500", "2 3 6 500");
  SolidMesh *mesh = parsed(text, 1);
  int piece_of[2];
  assert_int_equal(solid_mesh_pieces(mesh, piece_of), 2);
  assert_int_not_equal(piece_of[0], piece_of[1]);
  solid_mesh_destroy(mesh);
  free(text);
}

// `edges` are the corners of each middle node in Gmsh's order.
static void check_node_order(ElementKind kind, int type, const int (*edges)[2]) {
  const ElementInfo *info = &ELEMENTS[kind];
  char text[2000];
  int end = snprintf(text, sizeof text, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", info->nodes);
  for (int node = 0; node < info->nodes; node++) {
    const double *a = info->places[node < info->corners ? node : edges[node - info->corners][0]];
    const double *b = info->places[node < info->corners ? node : edges[node - info->corners][1]];
    end += snprintf(text + end, sizeof text - end, "%d %g %g %g\n", node + 1, a[0] + b[0], a[1] + b[1],
                    a[2] + b[2]);
  }
  end += snprintf(text + end, sizeof text - end, "$EndNodes\n$Elements\n1\n1 %d 0", type);
  for (int node = 0; node < info->nodes; node++)
    end += snprintf(text + end, sizeof text - end, " %d", node + 1);
  snprintf(text + end, sizeof text - end, "\n$EndElements\n");
  SolidMesh *mesh = parsed(text, 0.5);
  for (int node = 0; node < info->nodes; node++) {
    double place[3];
    element_node_place(kind, node, place);
    for (int k = 0; k < 3; k++)
      assert_near(mesh->nodes.at[mesh->elements.at[0].nodes[node]].at[k], place[k], 0);
  }
  solid_mesh_destroy(mesh);
}

TEST(middle_nodes_are_put_in_our_order) {
  static const int TET[][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}};
  static const int HEX[][2] = {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3},
                               {2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}};
  check_node_order(TET10, 11, TET);
  check_node_order(HEX20, 17, HEX);
}

TEST(faults_are_told_with_their_line) {
  const struct {
    const char *from, *to, *message;
  } rows[] = {{"$MeshFormat", "solid", "1: this is no Gmsh mesh"},
              {"2.2 0", "3.0 0", "2: its format is neither"},
              {"2.2 0", "2.2 1", "2: the mesh is binary"},
              {"4 0 0 1", "4 0 nan 1", "14: a number is missing"},
              {"$Nodes\n6", "$Nodes\n5", "16: the section is longer"},
              {"$Nodes\n6", "$Nodes\n99999999", "10: the mesh has more than 30 million"},
              {"3 4 2 8", "3 6 2 8", "22: these elements are not read"},
              {"3 4 500", "3 4 501", "23: an element has a node that the file lacks"},
              {"4 4 2 8 1 2", "4 11 2 8 1 1 1 1 1 1 1 2", "23: linear and quadratic elements are mixed"},
              {"4 500\n$EndElements\n", "", "23: the file is cut off"}};
  for (int r = 0; r < LENGTH(rows); r++) {
    char *text = edited(VERSION_2, rows[r].from, rows[r].to), *error;
    assert_null(gmsh_parse(text, 1, &error));
    if (strncmp(error, rows[r].message, strlen(rows[r].message)) != 0)
      fail_msg("'%s', not '%s'", error, rows[r].message);
    free(error);
    free(text);
  }
}

RUN_TESTS(cmocka_unit_test(both_formats_give_the_mesh_and_its_groups),
          cmocka_unit_test(elements_that_share_only_an_edge_are_two_pieces),
          cmocka_unit_test(middle_nodes_are_put_in_our_order),
          cmocka_unit_test(faults_are_told_with_their_line))
