<?php

namespace Example;

use Symfony\Component\Form\AbstractType;
use Symfony\Component\Form\Extension\Core\Type;
use Symfony\Component\Form\FormBuilderInterface;
use Symfony\Component\Form\FormEvent;
use Symfony\Component\Form\FormEvents;
use Symfony\Component\Form\FormInterface;
use Symfony\Component\OptionsResolver\OptionsResolver;

/** Has the fields of its line's class. A new line gets its class from the posted kind. */
class LineType extends AbstractType
{
    public function buildForm(FormBuilderInterface $builder, array $options): void
    {
        $builder->add('position', Type\HiddenType::class, ['empty_data' => '0']);
        $builder->addEventListener(FormEvents::PRE_SET_DATA, function (FormEvent $event) {
            if ($line = $event->getData()) {
                $this->addFields($event->getForm(), $line);
            }
        });
        $builder->addEventListener(FormEvents::PRE_SUBMIT, function (FormEvent $event) {
            if (!$event->getForm()->getData()) {
                $event->getForm()->setData(new (Line::KINDS[$event->getData()['kind'] ?? ''] ?? Note::class)());
            }
        });
    }

    public function configureOptions(OptionsResolver $resolver): void
    {
        $resolver->setDefault('data_class', Line::class);
    }

    private function addFields(FormInterface $form, Line $line): void
    {
        // Symfony needs no id. The grid does, for post="changes".
        $form->add('id', Type\HiddenType::class, ['mapped' => false, 'data' => $line->id]);
        $form->add('kind', Type\HiddenType::class, ['mapped' => false, 'data' => $line->getKind()]);
        $optional = ['required' => false];
        if ($line instanceof Note) {
            $form->add('text', Type\TextareaType::class, [...$optional, 'trim' => false]);
            return;
        }
        $choices = fn (string ...$values) => [...$optional, 'choices' => array_combine($values, $values)];
        $form
            ->add('name', Type\TextType::class)
            ->add('price', Type\NumberType::class, [...$optional, 'input' => 'string', 'scale' => 2])
            ->add('due', Type\DateType::class, [...$optional, 'widget' => 'single_text'])
            ->add('gift', Type\CheckboxType::class, $optional)
            ->add('size', Type\ChoiceType::class, [
                ...$choices('small', 'large'),
                'expanded' => true,
                'placeholder' => false,
            ])
            ->add('tags', Type\ChoiceType::class, [...$choices('red', 'green', 'blue'), 'multiple' => true])
            ->add('upload', Type\FileType::class, $optional)
            ->add('parts', Type\CollectionType::class, [
                'entry_type' => PartType::class,
                'allow_add' => true,
                'allow_delete' => true,
                'by_reference' => false,
            ]);
    }
}
