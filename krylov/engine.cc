#include "lacuna/krylov/engine.h"

namespace lacuna::internal {

template class Engine<PrimeField>;

}  // namespace lacuna::internal
