// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INDOOR_TEST_H
#define INDOOR_CHANNEL_INDOOR_TEST_H

#include "ns3/indoor-channel-error.h"
#include "ns3/test.h"

#include <string>
#include <vector>

namespace ns3::indoortest
{

/// A suite whose cases register themselves through INDOOR_TEST.
class Suite : public TestSuite
{
  public:
    using TestSuite::TestSuite;

    /// Takes ownership of the case.
    bool Add(TestCase* testCase)
    {
        AddTestCase(testCase);
        return true;
    }
};

/// \return the message of the IndoorChannelError that the call throws, or "" if it throws none
template <typename Call>
std::string
ErrorOf(Call call)
{
    try
    {
        call();
    }
    catch (const IndoorChannelError& error)
    {
        return error.what();
    }
    return "";
}

/// \return whether the text holds the part
inline bool
Mentions(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

/// \return the path of a file of the module, given from its top level
std::string SourcePath(const std::string& relative);

} // namespace ns3::indoortest

/// Defines an ns3::TestCase and adds it to the suite. The body of DoRun follows.
#define INDOOR_TEST(suite, Name)                                                                   \
    class Name : public ns3::TestCase                                                              \
    {                                                                                              \
      public:                                                                                      \
        Name()                                                                                     \
            : TestCase(#Name)                                                                      \
        {                                                                                          \
        }                                                                                          \
                                                                                                   \
      private:                                                                                     \
        void DoRun() override;                                                                     \
    };                                                                                             \
    [[maybe_unused]] const bool g_added##Name = (suite).Add(new Name);                             \
    void Name::DoRun()

#endif // INDOOR_CHANNEL_INDOOR_TEST_H
