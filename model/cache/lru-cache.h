// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LRU_CACHE_H
#define INDOOR_CHANNEL_LRU_CACHE_H

#include "../raytracing/invariant.h"
#include "cache-key.h"

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

namespace ns3::indoorchannel
{

/// How long a value outlives its last use.
enum class Keep
{
    BRIEFLY,
    LONG, //!< 16 times as long, for a value that saves much time for its size
};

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

    using EvictionCallback = std::function<void(const Key&, const Value&)>;

    /// \param onEviction sees each value that is dropped for want of room; it must not use the
    /// cache
    explicit LruCache(std::size_t budget, EvictionCallback onEviction = nullptr)
        : m_budget(budget),
          m_onEviction(std::move(onEviction))
    {
    }

    /**
     * \param make returns the value, which must have GetBytes()
     * \param keep the same whenever the key is
     */
    template <typename Make>
    Pointer Get(const Key& key, Make make, Keep keep = Keep::BRIEFLY)
    {
        std::unique_lock lock(m_mutex);
        Entries& entries = keep == Keep::LONG ? m_long : m_brief;
        auto known = m_index.find(key);
        if (known == m_index.end())
        {
            entries.push_front(std::make_shared<Entry>(key));
            known = m_index.emplace(key, entries.begin()).first;
        }
        entries.splice(entries.begin(), entries, known->second);
        entries.front()->used = m_clock;
        if (entries.front()->value)
        {
            return entries.front()->value;
        }
        const auto entry = entries.front();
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
        uint64_t used{0}; //!< by the clock
        bool evicted{false};
        std::mutex making;
    };

    using Entries = std::list<std::shared_ptr<Entry>>;

    /// \return the list whose last entry is to go next, if any. The first of each always stays.
    Entries* FindStalest()
    {
        constexpr uint64_t LONG_LIVES = 16;
        if (m_brief.size() < 2 || m_long.size() < 2)
        {
            return m_brief.size() > 1 ? &m_brief : m_long.size() > 1 ? &m_long : nullptr;
        }
        const auto age = [this](const Entries& entries) { return m_clock - entries.back()->used; };
        return age(m_long) > LONG_LIVES * age(m_brief) ? &m_long : &m_brief;
    }

    /// Counts a new value, and makes room for it.
    void Charge(Entry& entry)
    {
        constexpr std::size_t NODES = 160; // of the list and the index, with the allocator's share
        entry.bytes = sizeof(Entry) + sizeof(Key) + sizeof(Value) + NODES + entry.value->GetBytes();
        m_bytes += entry.evicted ? 0 : entry.bytes;
        m_clock += entry.bytes;
        for (Entries* stalest = FindStalest(); m_bytes > m_budget && stalest;
             stalest = FindStalest())
        {
            Entry& oldest = *stalest->back();
            if (m_onEviction && oldest.value)
            {
                m_onEviction(oldest.key, *oldest.value);
            }
            oldest.evicted = true;
            INDOOR_INVARIANT(m_bytes >= oldest.bytes);
            m_bytes -= oldest.bytes;
            m_index.erase(oldest.key);
            stalest->pop_back();
        }
        INDOOR_INVARIANT(m_index.size() == m_brief.size() + m_long.size());
    }

    mutable std::mutex m_mutex;
    std::size_t m_budget;
    EvictionCallback m_onEviction;
    std::size_t m_bytes{0};
    uint64_t m_clock{0}; //!< the bytes made so far
    Entries m_brief;     //!< the last used first
    Entries m_long;      //!< likewise
    std::unordered_map<Key, typename Entries::iterator, KeyHash> m_index;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LRU_CACHE_H
