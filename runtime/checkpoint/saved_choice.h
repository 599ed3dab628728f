#ifndef LACUNA_RUNTIME_CHECKPOINT_SAVED_CHOICE_H_
#define LACUNA_RUNTIME_CHECKPOINT_SAVED_CHOICE_H_

#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {

// Whether a run takes a way that earlier releases lacked. Saved work serves
// only the way that saved it, so a new run does as `wanted`, and a resumed one
// as before.
inline bool SavedChoice(Checkpoint* checkpoint, const Digest& key,
                        bool wanted) {
  if (checkpoint == nullptr) return wanted;
  if (checkpoint->is_resumed()) return checkpoint->Count(key) > 0;
  if (wanted) {
    checkpoint->Append(key, "1");
    checkpoint->Save();
  }
  return wanted;
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_SAVED_CHOICE_H_
