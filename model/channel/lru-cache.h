// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LRU_CACHE_H
#define INDOOR_CHANNEL_LRU_CACHE_H

#include "cache-key.h"

#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

namespace ns3::indoorchannel
{

/**
 * Keeps the values that were used last, within a budget of bytes. Threads may share it: if several
 * ask for one missing value, one of them makes it and the others wait.
 */
template <std::size_t KeyWords, typename Value>
class LruCache
{
  public:
    using Key = CacheKey<KeyWords>;
    using Pointer = std::shared_ptr<const Value>;

    explicit LruCache(std::size_t budget)
        : m_budget(budget)
    {
    }

    /// \param make returns the value, which must have GetBytes()
    template <typename Make>
    Pointer Get(const Key& key, Make make)
    {
        std::unique_lock lock(m_mutex);
        auto known = m_index.find(key);
        if (known == m_index.end())
        {
            m_entries.push_front(std::make_shared<Entry>(key));
            known = m_index.emplace(key, m_entries.begin()).first;
        }
        m_entries.splice(m_entries.begin(), m_entries, known->second);
        if (m_entries.front()->value)
        {
            return m_entries.front()->value;
        }
        const auto entry = m_entries.front();
        lock.unlock();

        const std::lock_guard making(entry->making);
        if (!entry->value)
        {
            Pointer value = std::make_shared<const Value>(make());
            lock.lock();
            entry->value = std::move(value);
            Charge(*entry);
        }
        return entry->value;
    }

    std::size_t GetBytes() const
    {
        const std::lock_guard lock(m_mutex);
        return m_bytes;
    }

  private:
    struct Entry
    {
        explicit Entry(const Key& key)
            : key(key)
        {
        }

        Key key;
        Pointer value;
        std::size_t bytes{0};
        bool evicted{false};
        std::mutex making;
    };

    using Entries = std::list<std::shared_ptr<Entry>>;

    /// Counts a new value, and makes room for it. The last one used stays, however large.
    void Charge(Entry& entry)
    {
        constexpr std::size_t NODES = 160; // of the list and the index, with the allocator's share
        entry.bytes = sizeof(Entry) + sizeof(Key) + sizeof(Value) + NODES + entry.value->GetBytes();
        m_bytes += entry.evicted ? 0 : entry.bytes;
        while (m_bytes > m_budget && m_entries.size() > 1)
        {
            Entry& oldest = *m_entries.back();
            oldest.evicted = true;
            m_bytes -= oldest.bytes;
            m_index.erase(oldest.key);
            m_entries.pop_back();
        }
    }

    mutable std::mutex m_mutex;
    std::size_t m_budget;
    std::size_t m_bytes{0};
    Entries m_entries; //!< the last used first
    std::unordered_map<Key, typename Entries::iterator, KeyHash> m_index;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LRU_CACHE_H
