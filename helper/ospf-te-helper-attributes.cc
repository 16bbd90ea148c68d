// SPDX-License-Identifier: GPL-2.0-or-later
// OspfTeHelper's attributes, which let the command line and Config reach its options.

#include "../model/io/text/ospf-te-text.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3
{

using namespace ospfte;

namespace
{

/// Makes an attribute of one of the helper's PlanOptions.
template <typename Value, typename Getter, typename Setter>
class OptionAccessor : public AttributeAccessor
{
  public:
    OptionAccessor(Getter get, Setter set)
        : m_get(get),
          m_set(set)
    {
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        auto* const typed = dynamic_cast<Value*>(&value);
        if (typed != nullptr)
        {
            typed->Set(m_get(dynamic_cast<const OspfTeHelper&>(*object).GetPlanOptions()));
        }
        return typed != nullptr;
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        auto& helper = dynamic_cast<OspfTeHelper&>(*object);
        PlanOptions options = helper.GetPlanOptions();
        m_set(options, dynamic_cast<const Value&>(value));
        helper.SetPlanOptions(options);
        return true;
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    Getter m_get;
    Setter m_set;
};

template <typename Value, typename Getter, typename Setter>
Ptr<const AttributeAccessor>
Option(Getter get, Setter set)
{
    return Create<OptionAccessor<Value, Getter, Setter>>(get, set);
}

template <typename Value, typename Field>
Ptr<const AttributeAccessor>
TuneOption(Field TuneOptions::*field)
{
    return Option<Value>([field](const PlanOptions& plan) { return plan.tuning.*field; },
                         [field](PlanOptions& plan, const Value& value) {
                             plan.tuning.*field = static_cast<Field>(value.Get());
                         });
}

template <typename Number>
std::optional<Number>
UnlessZero(Number number)
{
    return number == 0 ? std::nullopt : std::optional(number);
}

/// For an option that may be unset, which its attribute shows as 0.
template <typename Value, typename Field>
Ptr<const AttributeAccessor>
TuneLimit(std::optional<Field> TuneOptions::*field)
{
    return Option<Value>(
        [field](const PlanOptions& plan) { return (plan.tuning.*field).value_or(0); },
        [field](PlanOptions& plan, const Value& value) {
            plan.tuning.*field = UnlessZero(static_cast<Field>(value.Get()));
        });
}

} // namespace

TypeId
OspfTeHelper::GetTypeId()
{
    static const TypeId type =
        TypeId("ns3::OspfTeHelper")
            .SetParent<ObjectBase>()
            .SetGroupName("OspfTe")
            .AddAttribute(
                "Method",
                "How weights are computed from demands, named as by --method.",
                StringValue("tuned"),
                Option<StringValue>([](const PlanOptions& plan) { return ToString(plan.method); },
                                    [](PlanOptions& plan, const StringValue& value) {
                                        plan.method = ParseWeightMethod(value.Get());
                                    }),
                MakeStringChecker())
            .AddAttribute("Iterations",
                          "The solver's limit; 0 for its default.",
                          UintegerValue(0),
                          Option<UintegerValue>(
                              [](const PlanOptions& plan) { return plan.iterations.value_or(0); },
                              [](PlanOptions& plan, const UintegerValue& value) {
                                  plan.iterations = UnlessZero(value.Get());
                              }),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Tune",
                          "What tuning lowers: utilization, blocking or none.",
                          StringValue("utilization"),
                          Option<StringValue>(
                              [](const PlanOptions& plan) { return ToString(plan.tuning.goal); },
                              [](PlanOptions& plan, const StringValue& value) {
                                  plan.tuning.goal = ParseTuneGoal(value.Get());
                              }),
                          MakeStringChecker())
            .AddAttribute("Moves",
                          "The moves to try in tuning; 0 for some seconds' worth.",
                          UintegerValue(0),
                          TuneLimit<UintegerValue>(&TuneOptions::moves),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Seconds",
                          "The wall-clock time for tuning; 0 for no limit.",
                          DoubleValue(0),
                          TuneLimit<DoubleValue>(&TuneOptions::seconds),
                          MakeDoubleChecker<double>(0))
            .AddAttribute(
                "MaxChanges",
                "Alter at most so many metrics; -1 for no limit.",
                IntegerValue(-1),
                Option<IntegerValue>(
                    [](const PlanOptions& plan) {
                        return plan.tuning.maxChanges ? int64_t{*plan.tuning.maxChanges} : -1;
                    },
                    [](PlanOptions& plan, const IntegerValue& value) {
                        plan.tuning.maxChanges =
                            value.Get() < 0 ? std::nullopt : std::optional<uint32_t>(value.Get());
                    }),
                MakeIntegerChecker<int32_t>(-1))
            .AddAttribute(
                "CallSize",
                "For tuning for blocking; 0 for the default.",
                DoubleValue(0),
                Option<DoubleValue>(
                    [](const PlanOptions& plan) { return plan.tuning.calls.callSize.value_or(0); },
                    [](PlanOptions& plan, const DoubleValue& value) {
                        plan.tuning.calls.callSize = UnlessZero(value.Get());
                    }),
                MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Load",
                "For tuning for blocking: the factor on all demands.",
                DoubleValue(1),
                Option<DoubleValue>([](const PlanOptions& plan) { return plan.tuning.calls.load; },
                                    [](PlanOptions& plan, const DoubleValue& value) {
                                        plan.tuning.calls.load = value.Get();
                                    }),
                MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Admission",
                "For tuning for blocking: hop or any.",
                StringValue("hop"),
                Option<StringValue>(
                    [](const PlanOptions& plan) { return ToString(plan.tuning.calls.admission); },
                    [](PlanOptions& plan, const StringValue& value) {
                        plan.tuning.calls.admission = ParseAdmission(Simplify(value.Get()));
                    }),
                MakeStringChecker())
            .AddAttribute("Seed",
                          "Of tuning's own random numbers.",
                          UintegerValue(1),
                          TuneOption<UintegerValue>(&TuneOptions::seed),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Threads",
                          "0 means one a core; the result is the same.",
                          UintegerValue(0),
                          TuneOption<UintegerValue>(&TuneOptions::threads),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("MaxWeight",
                          "No weight is set above this.",
                          UintegerValue(MAX_WEIGHT),
                          TuneOption<UintegerValue>(&TuneOptions::maxWeight),
                          MakeUintegerChecker<Weight>(1))
            .AddAttribute("Symmetric",
                          "Keep both directions of a link equal.",
                          BooleanValue(false),
                          TuneOption<BooleanValue>(&TuneOptions::symmetric),
                          MakeBooleanChecker())
            .AddAttribute("AgainstFailures",
                          "Tune against the worst single link failure.",
                          BooleanValue(false),
                          TuneOption<BooleanValue>(&TuneOptions::againstFailures),
                          MakeBooleanChecker())
            .AddAttribute("Target",
                          "Reach this utilisation with few changes; 0 for none.",
                          DoubleValue(0),
                          TuneLimit<DoubleValue>(&TuneOptions::target),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("MaxStretch",
                          "No demand's delay grows beyond this factor; 0 for no limit.",
                          DoubleValue(0),
                          TuneLimit<DoubleValue>(&TuneOptions::maxStretch),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("MaxPaths",
                          "The most next hops to one target; 0 for no limit.",
                          UintegerValue(0),
                          TuneLimit<UintegerValue>(&TuneOptions::maxPaths),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("DefaultCapacity",
                          "Of media with no fixed rate, such as Wi-Fi; 0 for none.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&OspfTeHelper::m_defaultCapacity),
                          MakeDataRateChecker());
    return type;
}

TypeId
OspfTeHelper::GetInstanceTypeId() const
{
    return GetTypeId();
}

} // namespace ns3
