// SPDX-License-Identifier: GPL-2.0-only

#include "residual-store.h"

#include "archive.h"

#include <algorithm>
#include <utility>

namespace ns3::indoorchannel
{
namespace
{

constexpr std::size_t RECORD_BYTES = 4096; // or somewhat less
constexpr std::size_t MOST_REMEMBERED = std::size_t{1} << 19U;

} // namespace

ResidualStore::ResidualStore(std::size_t capacity)
    : m_file(capacity),
      m_made(std::min(capacity / RECORD_BYTES + 1, MOST_REMEMBERED))
{
}

void
ResidualStore::Save(Key key, const ResidualPaths& paths)
{
    Archive archive;
    archive(key, const_cast<ResidualPaths&>(paths)); // writing changes nothing
    m_file.Put(KeyHash()(key), archive.GetBytes());
}

std::optional<ResidualPaths>
ResidualStore::Load(const Key& key)
{
    auto record = m_file.Get(KeyHash()(key));
    if (!record)
    {
        return std::nullopt;
    }
    Archive archive(std::move(*record));
    Key stored{};
    ResidualPaths paths;
    archive(stored, paths);
    return stored == key ? std::optional(std::move(paths)) : std::nullopt;
}

bool
ResidualStore::NoteMade(const Key& key)
{
    const uint64_t hash = KeyHash()(key);
    const auto mark = static_cast<uint16_t>((hash >> 48U) | 1U);
    return m_made[hash % m_made.size()].exchange(mark) == mark;
}

} // namespace ns3::indoorchannel
