// SPDX-License-Identifier: GPL-2.0-only

// What the caches keep within their budget, and when they call it too small.

#include "../model/cache/lru-cache.h"
#include "../model/cache/spill-file.h"
#include "../model/cache/thrash-alarm.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

namespace ns3::indoortest
{
namespace
{

using indoorchannel::Keep;

Suite g_suite("indoor-channel-cache");

constexpr std::size_t BUDGET = 1000000;

/// A cache of values that only claim a size.
class Store
{
  public:
    /// \return how many of the keys were missing
    int Ask(int first, int count, std::size_t bytes, Keep keep = Keep::BRIEFLY)
    {
        int made = 0;
        for (int key = first; key < first + count; ++key)
        {
            const auto make = [&] {
                ++made;
                return Block{bytes};
            };
            m_cache.Get(indoorchannel::MakeKey(key), make, keep);
        }
        return made;
    }

    std::size_t GetBytes() const
    {
        return m_cache.GetBytes();
    }

  private:
    struct Block
    {
        std::size_t GetBytes() const
        {
            return bytes;
        }

        std::size_t bytes;
    };

    indoorchannel::LruCache<1, Block> m_cache{BUDGET};
};

INDOOR_TEST(g_suite, WhatIsInUseStaysAndTheRestGoes)
{
    Store store;
    int made = 0;
    for (int key = 1; key <= 50; ++key)
    {
        made += store.Ask(0, 1, BUDGET / 10);
        made += store.Ask(key, 1, BUDGET / 10);
    }
    NS_TEST_EXPECT_MSG_EQ(made, 51, "each is made once");
    NS_TEST_EXPECT_MSG_LT_OR_EQ(store.GetBytes(), BUDGET, "bytes");
}

INDOOR_TEST(g_suite, WhatIsKeptLongOutlastsAStreamOfOthersButNotForEver)
{
    Store store;
    const auto askForHalf = [&] { return store.Ask(-50, 50, BUDGET / 100, Keep::LONG); };
    askForHalf();
    store.Ask(0, 100, BUDGET / 20);
    NS_TEST_EXPECT_MSG_EQ(askForHalf(), 0, "after five budgets of others");
    NS_TEST_EXPECT_MSG_LT_OR_EQ(store.GetBytes(), BUDGET, "bytes");
    store.Ask(100, 400, BUDGET / 20);
    NS_TEST_EXPECT_MSG_EQ(store.Ask(482, 18, BUDGET / 20), 0, "the others have all the room");
    NS_TEST_EXPECT_MSG_EQ(askForHalf(), 50, "after twenty");
}

INDOOR_TEST(g_suite, TheLastOfEachKindStaysHoweverLarge)
{
    Store store;
    store.Ask(0, 1, 2 * BUDGET);
    store.Ask(1, 5, 2 * BUDGET, Keep::LONG);
    NS_TEST_EXPECT_MSG_EQ(store.Ask(0, 1, 2 * BUDGET), 0, "kept briefly");
    NS_TEST_EXPECT_MSG_EQ(store.Ask(5, 1, 2 * BUDGET, Keep::LONG), 0, "kept long");
}

template <typename Draw>
int
CountRings(Draw draw)
{
    indoorchannel::ThrashAlarm alarm;
    int rings = 0;
    for (uint64_t turn = 0; turn < 50000; ++turn)
    {
        rings += alarm.NoteMade(draw(turn)) ? 1 : 0;
    }
    return rings;
}

INDOOR_TEST(g_suite, TheAlarmRingsOnceForSourcesThatComeRoundAgain)
{
    NS_TEST_EXPECT_MSG_EQ(CountRings([](uint64_t turn) { return turn % 1000; }), 1, "fixed nodes");
    NS_TEST_EXPECT_MSG_EQ(CountRings([](uint64_t turn) { return turn; }), 0, "all new");
    Dice dice;
    const auto walk = [&](uint64_t) { return static_cast<uint64_t>(dice(0, 120 * 28)); };
    NS_TEST_EXPECT_MSG_EQ(CountRings(walk), 0, "any square of the office");
}

INDOOR_TEST(g_suite, AFullSpillFileForgetsOnlyItsOldest)
{
    const auto getRecord = [](uint64_t id) {
        return std::string(50 + id % 51, static_cast<char>(id));
    };
    indoorchannel::SpillFile file(2000);
    for (uint64_t last = 0; last < 200; ++last)
    {
        file.Put(last, getRecord(last));
        for (uint64_t id = 0; id <= last; ++id)
        {
            const auto record = file.Get(id);
            NS_TEST_ASSERT_MSG_EQ(
                (record ? *record == getRecord(id) && last - id < 40 : last - id >= 18),
                true,
                id << " after " << last);
        }
    }
}

INDOOR_TEST(g_suite, PathsComeBackFromDiskUnchanged)
{
    const auto read =
        MakeModel(MakeRoom(8, 6, "concrete"), {{"CacheBudget", "1"}, {"Threads", "1"}});
    const auto kept = MakeModel(MakeRoom(8, 6, "concrete"), {{"Threads", "1"}});
    Dice dice;
    std::vector<IndoorLink> links;
    while (links.size() < 800) // twice the budget
    {
        links.push_back(
            Between({1.0 + static_cast<double>(links.size() % 5), 2, 2.5}, dice.In(8, 6, 0.5, 2)));
    }
    read->TraceAhead(links);
    for (std::size_t i = 0; i < links.size(); i += 4)
    {
        NS_TEST_ASSERT_MSG_EQ(read->GetChannel(links[i]), kept->GetChannel(links[i]), "link " << i);
    }
}

} // namespace
} // namespace ns3::indoortest
