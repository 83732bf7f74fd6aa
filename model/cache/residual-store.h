// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RESIDUAL_STORE_H
#define INDOOR_CHANNEL_RESIDUAL_STORE_H

#include "cache-key.h"
#include "local-channel.h"
#include "spill-file.h"

#include <atomic>
#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * Keeps on disk the ResidualPaths that memory has no room for. Reading one takes microseconds,
 * where making it again takes a source's whole tree. Threads may share it.
 */
class ResidualStore
{
  public:
    using Key = CacheKey<11>;

    /// \param capacity bytes on disk
    explicit ResidualStore(std::size_t capacity);

    void Save(Key key, const ResidualPaths& paths);
    std::optional<ResidualPaths> Load(const Key& key);

    /// \return whether the same key was noted before, as far as is remembered
    bool NoteMade(const Key& key);

  private:
    SpillFile m_file;
    std::vector<std::atomic<uint16_t>> m_made; //!< one part of a key's hash, by another
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RESIDUAL_STORE_H
