// Small Gazebo worlds and meshes for scratch tests.
#ifndef PN_TESTS_SUPPORT_WORLDS_H
#define PN_TESTS_SUPPORT_WORLDS_H

#include "tests/support/scenes.h"

#define BOX "<geometry><box><size>2 1 1</size></box></geometry>"
#define POST "<geometry><cylinder><radius>0.5</radius><length>1</length></cylinder></geometry>"
#define BALL "<geometry><sphere><radius>0.5</radius></sphere></geometry>"
#define LINK(inside) "<link name='l'><collision name='c'>" inside "</collision></link>"
#define MODEL(inside) "<model name='m'><static>true</static>" inside "</model>"
#define SCENE                                             \
    "world: {map: w.world, bounds: [-50, -50, 50, 50]}\n" \
    "robot: {start: [-40, -40], goal: [-39, -40]}\n"

// A static box with its centre "X Y Z" and its size.
#define BLOCK(name, centre, size)                            \
    "<model name='" name "'><static>1</static><pose>" centre \
    " 0 0 0</pose>" LINK("<geometry><box><size>" size "</size></box></geometry>") "</model>"

// Three walls of a room from -5 to 5, and the fourth.
#define THREE_WALLS                     \
    BLOCK("n", "0 5 0.5", "10.2 0.2 1") \
    BLOCK("s", "0 -5 0.5", "10.2 0.2 1") BLOCK("w", "-5 0 0.5", "0.2 10.2 1")
#define EAST_WALL BLOCK("e", "5 0 0.5", "0.2 10.2 1")

// Both write w.world. The first has SDF 1.9, and the second 1.6, which Gazebo Classic reads.
void write_world(const char *inside);
void write_classic_world(const char *inside);

// Each obstacle's kind and bounds in SCENE, to a millimetre. The setting may be NULL.
const char *shapes_of_world(const char *setting);
void check_shapes(const char *inside, const char *expected);

// The warnings of SCENE, each ended by a line break.
const char *warnings_of_world(void);

// Hides the models of the machine that runs the test.
void forget_model_paths(void);

#endif
