<?php

namespace Example;

use Symfony\Component\Form\AbstractType;
use Symfony\Component\Form\Extension\Core\Type\CollectionType;
use Symfony\Component\Form\FormBuilderInterface;
use Symfony\Component\Form\FormInterface;
use Symfony\Component\Form\FormView;
use Symfony\Component\Validator\Constraints\Valid;

class OrderType extends AbstractType
{
    public function buildForm(FormBuilderInterface $builder, array $options): void
    {
        $builder->add('lines', CollectionType::class, [
            'entry_type' => LineType::class,
            // On the entity's property, Valid would name a new line by its key there, which is not its posted index.
            'entry_options' => ['constraints' => new Valid()],
            'allow_add' => true,
            'allow_delete' => true,
            'by_reference' => false,
            'prototype' => false,
        ]);
    }

    /** A collection has only one prototype of its own, and this one needs one for each kind. */
    public function finishView(FormView $view, FormInterface $form, array $options): void
    {
        foreach (Line::KINDS as $kind => $class) {
            $view['lines']->vars['prototypes'][$kind] = $form->getConfig()->getFormFactory()
                ->createNamed('__name__', LineType::class, new $class(), ['auto_initialize' => false])
                ->setParent($form['lines'])
                ->createView($view['lines']);
        }
    }
}
