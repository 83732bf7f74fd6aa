// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_REPEAT_CACHE_H
#define INDOOR_CHANNEL_REPEAT_CACHE_H

#include "cache-key.h"

#include <memory>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * A cache for one thread that costs a few nanoseconds. It keeps a value only when its key comes a
 * second time, so that moving nodes do not crowd out fixed ones.
 */
template <std::size_t KeyWords, typename Value>
class RepeatCache
{
  public:
    using Key = CacheKey<KeyWords>;

    explicit RepeatCache(std::size_t budget)
    {
        while (2 * m_setCount * WAYS * (sizeof(Slot) + sizeof(Entry)) <= budget)
        {
            m_setCount *= 2;
        }
    }

    /// \return the value, until the next call; make(Value&) fills it in if it is missing
    template <typename Make>
    const Value& Get(const Key& key, Make make)
    {
        if (m_sets.empty())
        {
            m_sets.resize(m_setCount);
        }
        const uint64_t hash = KeyHash()(key);
        Set& set = m_sets[hash & (m_setCount - 1)];
        for (Slot& slot : set)
        {
            if (slot.hash != hash)
            {
                continue;
            }
            if (!slot.entry || Differ(slot.entry->key, key))
            {
                if (Differ(key, m_spare.key))
                {
                    Fill(key, make);
                }
                slot.entry = std::make_unique<Entry>(m_spare);
            }
            return slot.entry->value;
        }
        Fill(key, make);
        ChooseVictim(set) = {hash, nullptr};
        return m_spare.value;
    }

    void Clear()
    {
        m_sets.clear();
        m_spare.key = {};
    }

  private:
    static constexpr std::size_t WAYS = 4;

    struct Entry
    {
        Key key;
        Value value;
    };

    struct Slot
    {
        uint64_t hash{0};
        std::unique_ptr<Entry> entry;
    };

    using Set = std::array<Slot, WAYS>;

    /// The array's own operator calls memcmp, which takes longer than so few words do.
    static bool Differ(const Key& a, const Key& b)
    {
        uint64_t bits = 0;
        for (std::size_t i = 0; i < KeyWords; ++i)
        {
            bits |= a[i] ^ b[i];
        }
        return bits != 0;
    }

    template <typename Make>
    void Fill(const Key& key, Make make)
    {
        m_spare.key = {}; // in case it throws
        make(m_spare.value);
        m_spare.key = key;
    }

    Slot& ChooseVictim(Set& set)
    {
        ++m_turn;
        for (std::size_t i = 0; i < WAYS; ++i)
        {
            if (Slot& slot = set[(m_turn + i) % WAYS]; !slot.entry)
            {
                return slot;
            }
        }
        return set[m_turn % WAYS];
    }

    std::size_t m_setCount{1}; //!< a power of two
    std::vector<Set> m_sets;
    Entry m_spare{}; //!< the value that was made last
    std::size_t m_turn{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_REPEAT_CACHE_H
