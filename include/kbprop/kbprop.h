/* kbprop: the whole calculation API. base.h has the rules that hold for every function. */
#ifndef KBPROP_KBPROP_H
#define KBPROP_KBPROP_H

#include "base.h"
#include "composition.h"
#include "equilibrium.h"
#include "fit.h"
#include "henry.h"
#include "outputs.h"
#include "package.h"
#include "petroleum.h"
#include "properties.h"
#include "theory.h"
#include "transport.h"
#include "units.h"

#endif
